package org.taxidispatch.jobs.inputs.side;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.charging.Charger;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.jobs.runtime.settings.Settings;

/**
 * Reads {@code charging.stations-file}, in our own columns or in those of the US Alternative Fuels
 * Data Center.
 */
public final class ChargerFile {
  private static final String PLUGS = "plugs|ports|chargers";
  private static final String KW = "kw|power_kw|power";

  /** That centre's columns of plugs. It gives no power, so these are the usual ones. */
  private static final Map<String, Double> KW_BY_COLUMN =
      new TreeMap<>(Map.of("EV Level2 EVSE Num", 7.2, "EV DC Fast Count", 50.0));

  private static final int MOST_PLUGS = 10_000;

  private ChargerFile() {}

  /**
   * A charger for each row and power. Those without plugs, and those that are not open, are left
   * out.
   */
  public static List<Charger> parse(
      String name, byte[] content, Settings settings, StreetFrame frame) {
    SmallCsv csv = SmallCsv.parse(name, content, PlaceFiles.LON, PlaceFiles.LAT);
    boolean published = KW_BY_COLUMN.keySet().stream().anyMatch(column -> csv.column(column) >= 0);
    if (!published && Math.min(csv.column(PLUGS), csv.column(KW)) < 0) {
      throw new InputException(
          name + " lacks the column plugs or kw; its header must name lon, lat, plugs, kw.");
    }
    List<Charger> chargers = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      double lon = csv.number(line, csv.column(PlaceFiles.LON));
      double lat = csv.number(line, csv.column(PlaceFiles.LAT));
      FleetFile.requireUnswapped(csv, line, lon, lat, settings);
      // The status E means that it is open.
      if (!line.text(csv.column("Status Code")).matches("(?i)E?")) {
        continue;
      }
      (published ? KW_BY_COLUMN : Map.of(PLUGS, csv.number(line, csv.column(KW))))
          .forEach(
              (column, kw) -> {
                long plugs =
                    published && line.text(csv.column(column)).isEmpty()
                        ? 0
                        : csv.whole(line, csv.column(column), "point");
                if (plugs > MOST_PLUGS || kw < 1 || kw > 2000) {
                  throw csv.fault(
                      line,
                      "it has %d plugs of %s kW; give up to %d plugs, each of 1 to 2000 kW."
                          .formatted(plugs, kw, MOST_PLUGS));
                }
                if (plugs > 0) {
                  chargers.add(new Charger(line.number(), frame.point(lon, lat), (int) plugs, kw));
                }
              });
    }
    return chargers;
  }
}
