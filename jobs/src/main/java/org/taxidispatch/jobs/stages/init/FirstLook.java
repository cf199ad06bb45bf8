package org.taxidispatch.jobs.stages.init;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.files.InputFiles;
import org.taxidispatch.jobs.inputs.zones.Feature;
import org.taxidispatch.jobs.inputs.zones.FeatureFile;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/**
 * Surveys the city before trips are read, unless the settings describe it or the defaults, which
 * are New York's, fit it.
 *
 * @param given the settings that the user gave, now or earlier
 */
public record FirstLook(Storage storage, Settings given, Listener listener) {
  private static final int FILES_GLANCED_AT = 4;
  private static final int ROWS_GLANCED_AT = 2000;

  /**
   * The settings that the survey chose; none if there was no need of one.
   *
   * @param needsRegions whether the command goes on to build
   */
  public Map<String, String> at(List<String> inputs, boolean needsRegions) throws IOException {
    List<InputFile> files =
        InputFiles.find(storage, inputs, skipped -> {}).stream()
            .filter(file -> !file.isTable())
            .toList();
    if (files.isEmpty()) {
      return Map.of();
    }
    Optional<CityConf> conf = survey(files, needsRegions);
    conf.ifPresent(
        chosen -> {
          listener.finished(chosen);
          chosen.doubts().forEach(listener::warn);
        });
    return conf.map(CityConf::assumed).orElse(Map.of());
  }

  private Optional<CityConf> survey(List<InputFile> files, boolean needsRegions)
      throws IOException {
    if (given.isGiven(IngestKeys.CITY_LON) || given.isGiven(IngestKeys.CITY_LAT)) {
      boolean hasRegions =
          BuildKeys.byZone(given)
              || given.isGiven(BuildKeys.GRID_LON)
              || given.isGiven(BuildKeys.GRID_LAT);
      boolean described = given.isGiven(IngestKeys.TIME_ZONE) && (hasRegions || !needsRegions);
      return described || IngestKeys.isNearNewYork(given) ? Optional.empty() : trySurvey(files);
    }
    Optional<String> zonesFile = given.get(BuildKeys.ZONES_FILE);
    if (zonesFile.isPresent()) {
      Coordinate middle = Feature.bounds(FeatureFile.read(storage, zonesFile.get())).centre();
      return middle == null || IngestKeys.isNearNewYork(middle.x, middle.y)
          ? Optional.empty()
          : Optional.of(CitySurvey.of(storage, files, given));
    }
    CitySample glance =
        new TripSampler(storage, files).glance(given, FILES_GLANCED_AT, ROWS_GLANCED_AT);
    double lon = glance.quantile(CitySample.Ride::lon, 0.5);
    double lat = glance.quantile(CitySample.Ride::lat, 0.5);
    // Zone ids without shapes place no city. Where no trip could be read, the columns may be found.
    boolean unplaced = !glance.rides().isEmpty() && Double.isNaN(lon);
    return unplaced || IngestKeys.isNearNewYork(lon, lat) ? Optional.empty() : trySurvey(files);
  }

  /**
   * Empty if the files make no sense to the survey, or put the city at sea, as swapped columns do.
   * Reading them then names the fault, with its file and row.
   */
  private Optional<CityConf> trySurvey(List<InputFile> files) throws IOException {
    try {
      return Optional.of(CitySurvey.of(storage, files, given)).filter(CityConf::isOnLand);
    } catch (InputException fault) {
      return Optional.empty();
    }
  }
}
