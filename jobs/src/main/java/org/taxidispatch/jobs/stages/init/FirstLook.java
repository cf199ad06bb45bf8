package org.taxidispatch.jobs.stages.init;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.io.function.IOSupplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.locationtech.jts.geom.Coordinate;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.files.InputFiles;
import org.taxidispatch.jobs.inputs.zones.Feature;
import org.taxidispatch.jobs.inputs.zones.FeatureFile;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Catalogs;
import org.taxidispatch.jobs.runtime.spark.Cluster;

/**
 * Surveys the city before trips are read, unless the settings describe it or the defaults, which
 * are New York's, fit it. Even then it looks for the columns of files that show no whole trip.
 *
 * @param given the settings that the user gave, now or earlier
 */
public record FirstLook(Cluster cluster, Settings given, Listener listener) {
  private static final int ROWS_OF_TABLE = 100_000;
  private static final int FILES_GLANCED_AT = 4;
  private static final int ROWS_GLANCED_AT = 2000;

  /**
   * The settings that the survey chose; none if there was no need of one.
   *
   * @param needsRegions whether the command goes on to build
   */
  public Map<String, String> at(List<String> inputs, boolean needsRegions) throws IOException {
    List<InputFile> all =
        InputFiles.requireAny(InputFiles.find(cluster.storage(), inputs, skipped -> {}));
    List<InputFile> files = all.stream().filter(file -> !file.isTable()).toList();
    if (!files.isEmpty()) {
      SurveyInput trips = new SurveyInput(files, 1);
      return told(survey(() -> trips, () -> trips, needsRegions));
    }
    InputFile table = all.get(0);
    return at(
        () ->
            Catalogs.reaching(
                table.name(),
                () -> cluster.sessionIn(IngestKeys.sessionZone(given)).table(table.tableName())),
        needsRegions);
  }

  /** The settings that the survey chose for the rows of a data frame. */
  public Map<String, String> at(Supplier<Dataset<Row>> frame, boolean needsRegions)
      throws IOException {
    try (FrameSample sample = new FrameSample(cluster, frame)) {
      // Where the city is described, a look at the columns is not worth a Spark job.
      return isDescribed(needsRegions)
          ? Map.of()
          : told(
              survey(
                  () -> sample.first(ROWS_GLANCED_AT),
                  () -> sample.spread(ROWS_OF_TABLE),
                  needsRegions));
    }
  }

  /**
   * Zone ids place no city, so trips that were read without the shapes were taken for New York's.
   */
  public void requireZonesOfIngestedCity(Coordinate middle) {
    if (IngestKeys.isNearNewYork(given) && !IngestKeys.isNearNewYork(middle.x, middle.y)) {
      throw new InputException(
          "The zones of regions.zones-file are not in New York, where the trips were taken to be."
              + " Give that setting to `dispatch ingest` or `dispatch run`, which then find the"
              + " city.");
    }
  }

  private boolean hasZonesElsewhere() {
    return given
        .get(BuildKeys.ZONES_FILE)
        .map(file -> Feature.bounds(FeatureFile.read(cluster.storage(), file)).centre())
        .filter(middle -> !IngestKeys.isNearNewYork(middle.x, middle.y))
        .isPresent();
  }

  /** Whether the default grid would leave out most pickups, as it would the green cabs'. */
  private boolean missesManhattan(CitySample glance) {
    if (given.given().keySet().stream().anyMatch(key -> key.startsWith("regions."))) {
      return false;
    }
    Cells grid = RegionSchemes.chosen(cluster.storage(), given, warning -> {}).cells();
    return 2
            * glance.share(
                ride ->
                    ride.hasPosition()
                        && grid.locate(ride.lon(), ride.lat(), ride.zone()) == Cells.OUTSIDE)
        > glance.share(CitySample.Ride::hasPosition);
  }

  private Map<String, String> told(Optional<CityConf> conf) {
    conf.ifPresent(
        chosen -> {
          listener.finished(chosen);
          chosen.doubts().forEach(listener::warn);
        });
    return conf.map(CityConf::allChoices).orElse(Map.of());
  }

  private boolean isPlaced() {
    return given.isGiven(IngestKeys.CITY_LON) || given.isGiven(IngestKeys.CITY_LAT);
  }

  private boolean isDescribed(boolean needsRegions) {
    boolean hasRegions =
        BuildKeys.byZone(given)
            || given.isGiven(BuildKeys.GRID_LON)
            || given.isGiven(BuildKeys.GRID_LAT);
    return isPlaced()
        && (IngestKeys.isNearNewYork(given)
            || (given.isGiven(IngestKeys.TIME_ZONE) && (hasRegions || !needsRegions)));
  }

  /** The first rows serve for a glance, and the spread ones for a survey. */
  private Optional<CityConf> survey(
      IOSupplier<SurveyInput> first, IOSupplier<SurveyInput> spread, boolean needsRegions)
      throws IOException {
    Storage storage = cluster.storage();
    IOSupplier<CityConf> ofCity = () -> CitySurvey.of(storage, spread.get(), given);
    boolean described = isDescribed(needsRegions);
    if (isPlaced() && !described) {
      return attempt(ofCity);
    }
    if (!described && given.get(BuildKeys.ZONES_FILE).isPresent()) {
      return hasZonesElsewhere() ? Optional.of(ofCity.get()) : Optional.empty();
    }
    SurveyInput start = first.get();
    CitySample glance =
        new TripSampler(storage, start)
            .glance(given, FILES_GLANCED_AT, ROWS_GLANCED_AT)
            .ofMainCity();
    double lon = glance.quantile(CitySample.Ride::lon, 0.5);
    double lat = glance.quantile(CitySample.Ride::lat, 0.5);
    // Zone ids without shapes place no city. Where no trip could be read, the columns may be found.
    boolean unplaced = !glance.rides().isEmpty() && Double.isNaN(lon);
    if (!described
        && !unplaced
        && (!IngestKeys.isNearNewYork(lon, lat) || missesManhattan(glance))) {
      return attempt(ofCity);
    }
    return glance.counts().tripsWithDropoff() > 0
        ? Optional.empty()
        : attempt(() -> CitySurvey.ofColumns(storage, start, given))
            .filter(conf -> !conf.assumed().isEmpty());
  }

  /**
   * Empty if the files make no sense to the survey, or put the city at sea, as swapped columns do.
   * Reading them then names the fault, with its file and row.
   */
  private static Optional<CityConf> attempt(IOSupplier<CityConf> survey) throws IOException {
    try {
      return Optional.of(survey.get()).filter(CityConf::isOnLand);
    } catch (InputException fault) {
      if (Candidates.isUndecided(fault)) {
        throw fault;
      }
      return Optional.empty();
    }
  }
}
