package org.taxidispatch.jobs.inputs.side;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Reads where an operator's vehicles are now, for {@code plan}. */
public final class FleetFile {
  static final String ID = "id|vehicle_id|vehicle|medallion";
  private static final String SEATS = "free_seats|seats";

  /**
   * A position that would be this near the city with its two numbers swapped is taken for swapped.
   */
  private static final double NEAR_CITY_DEGREES = 2;

  /** One row. */
  public record Cab(String id, double lon, double lat, boolean occupied, int freeSeats) {}

  private FleetFile() {}

  public static List<Cab> parse(String name, byte[] content, Settings settings) {
    if (TextBytes.decode(content).isBlank()) {
      return List.of();
    }
    SmallCsv csv =
        SmallCsv.parse(name, content, ID, LandmarkFiles.LON, LandmarkFiles.LAT, "occupied", SEATS);
    int id = csv.column(ID);
    int lon = csv.column(LandmarkFiles.LON);
    int lat = csv.column(LandmarkFiles.LAT);
    int occupied = csv.column("occupied");
    int seats = csv.column(SEATS);

    Map<String, Integer> lines = new HashMap<>();
    List<Cab> cabs = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      Cab cab =
          new Cab(
              line.text(id),
              csv.number(line, lon),
              csv.number(line, lat),
              occupied(csv, line, occupied),
              (int) csv.whole(line, seats, "point"));
      Integer earlier = lines.put(cab.id(), line.number());
      if (earlier != null || cab.id().isEmpty()) {
        throw csv.fault(
            line,
            (earlier == null
                    ? "the id is empty"
                    : "the id '" + cab.id() + "' is on line " + earlier + " too")
                + "; give each vehicle an id of its own.");
      }
      requireUnswapped(csv, line, cab.lon(), cab.lat(), settings);
      cabs.add(cab);
    }
    return cabs;
  }

  static void requireUnswapped(
      SmallCsv csv, SmallCsv.Line line, double lon, double lat, Settings settings) {
    double cityLon = settings.get(IngestKeys.CITY_LON);
    double cityLat = settings.get(IngestKeys.CITY_LAT);
    double offCentre = Math.hypot(lon - cityLon, lat - cityLat);
    double offIfSwapped = Math.hypot(lat - cityLon, lon - cityLat);
    if (offIfSwapped < Math.min(NEAR_CITY_DEGREES, offCentre)) {
      throw csv.fault(
          line, "longitude " + lon + " and latitude " + lat + " look swapped; swap them back.");
    }
  }

  private static boolean occupied(SmallCsv csv, SmallCsv.Line line, int column) {
    return switch (line.text(column).toLowerCase(Locale.ROOT)) {
      case "1", "1.0", "true", "yes", "y", "t" -> true;
      case "0", "0.0", "false", "no", "n", "f" -> false;
      default -> throw csv.fault(line, "occupied is '" + line.text(column) + "'; give 0 or 1.");
    };
  }
}
