package org.taxidispatch.jobs.outputs.report;

import static org.taxidispatch.core.regions.StreetFrame.KM_PER_DEGREE;

import java.util.List;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.text.Figures;

/** Names regions for people. A zone has a name of its own, and a cell is told by where it lies. */
record PlaceNames(boolean areZones, double centreLon, double centreLat) {
  private static final List<String> WINDS =
      List.of(
          "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");

  static PlaceNames of(SettingValues recorded) {
    return new PlaceNames(
        BuildKeys.byZone(recorded),
        recorded.get(IngestKeys.CITY_LON),
        recorded.get(IngestKeys.CITY_LAT));
  }

  /** The number in brackets is the one that tables and settings use. */
  String of(Region region) {
    return (areZones ? region.name() : fromCentre(region.lon(), region.lat()))
        + " ("
        + region.zoneId()
        + ")";
  }

  String fromCentre(double lon, double lat) {
    double eastKm = (lon - centreLon) * KM_PER_DEGREE * Math.cos(Math.toRadians(centreLat));
    double northKm = (lat - centreLat) * KM_PER_DEGREE;
    long wind = Math.round(Math.atan2(eastKm, northKm) / (2 * Math.PI) * WINDS.size());
    return "%s km %s of the centre"
        .formatted(
            Figures.decimal(Math.hypot(eastKm, northKm), 1),
            WINDS.get(Math.floorMod(wind, WINDS.size())));
  }
}
