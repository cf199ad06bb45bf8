package org.taxidispatch.jobs.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.taxidispatch.jobs.evaluate.Places;
import org.taxidispatch.jobs.files.TextBytes;
import org.taxidispatch.jobs.read.SmallCsv;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.Settings;

/** Reads an operator's list of vehicles. */
public final class FleetFile {
  private static final String ID = "id|vehicle_id|vehicle|medallion";
  private static final String SEATS = "free_seats|seats";

  /** One row. */
  public record Cab(String id, double lon, double lat, boolean occupied, int freeSeats) {}

  private FleetFile() {}

  public static List<Cab> parse(String name, byte[] content, Settings settings) {
    if (TextBytes.decode(content).isBlank()) {
      return List.of();
    }
    SmallCsv csv = SmallCsv.parse(name, content, ID, Places.LON, Places.LAT, "occupied", SEATS);
    int[] columns =
        Stream.of(ID, Places.LON, Places.LAT, "occupied", SEATS).mapToInt(csv::column).toArray();
    ToDoubleFunction<double[]> offCentre =
        degrees ->
            Math.hypot(
                degrees[0] - settings.get(IngestKeys.CITY_LON),
                degrees[1] - settings.get(IngestKeys.CITY_LAT));
    Map<String, Integer> lines = new HashMap<>();
    List<Cab> cabs = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      Cab cab =
          new Cab(
              line.text(columns[0]),
              csv.number(line, columns[1]),
              csv.number(line, columns[2]),
              occupied(csv, line, columns[3]),
              (int) csv.whole(line, columns[4], "point"));
      Integer earlier = lines.put(cab.id(), line.number());
      if (earlier != null || cab.id().isEmpty()) {
        throw csv.fault(
            line,
            (earlier == null
                    ? "the id is empty"
                    : "the id '" + cab.id() + "' is on line " + earlier + " too")
                + "; give each vehicle an id of its own.");
      }
      if (offCentre.applyAsDouble(new double[] {cab.lat(), cab.lon()})
          < Math.min(2, offCentre.applyAsDouble(new double[] {cab.lon(), cab.lat()}))) {
        throw csv.fault(
            line,
            "longitude "
                + cab.lon()
                + " and latitude "
                + cab.lat()
                + " look swapped; swap them back.");
      }
      cabs.add(cab);
    }
    return cabs;
  }

  private static boolean occupied(SmallCsv csv, SmallCsv.Line line, int column) {
    return switch (line.text(column).toLowerCase(Locale.ROOT)) {
      case "1", "1.0", "true", "yes", "y", "t" -> true;
      case "0", "0.0", "false", "no", "n", "f" -> false;
      default -> throw csv.fault(line, "occupied is '" + line.text(column) + "'; give 0 or 1.");
    };
  }
}
