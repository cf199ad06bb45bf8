package org.taxidispatch.jobs.inputs.side;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.Needs;
import org.taxidispatch.jobs.inputs.rows.CityTime;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Reads the bookings of a day, for {@code plan}. */
public final class BookingsFile {
  private static final String ID = "id|booking_id|booking|rider_id|rider|request_id";
  private static final String PICKUP_AT = "pickup_at|pickup_time";
  private static final String ARRIVE_BY = "arrive_by";

  /** A date without a time of day, which would be read as midnight. */
  private static final Pattern DATE_ALONE =
      Pattern.compile("\\d{1,4}[-/.]\\w{1,9}[-/.]\\d{1,4}|\\d{8}");

  /**
   * One booking.
   *
   * @param time of the pickup, or else the latest arrival
   * @param seats what its party takes up
   */
  public record Row(
      String id,
      double lon,
      double lat,
      double toLon,
      double toLat,
      CityTime time,
      boolean timeIsArrival,
      int seats,
      Needs needs) {}

  private BookingsFile() {}

  public static List<Row> parse(
      String name, byte[] content, Settings settings, Consumer<String> warnings) {
    SmallCsv csv =
        SmallCsv.parse(
            name, content, ID, PlaceFiles.LON, PlaceFiles.LAT, FleetFile.TO_LON, FleetFile.TO_LAT);
    if (csv.column(PICKUP_AT) < 0 && csv.column(ARRIVE_BY) < 0) {
      throw new InputException(name + " has no time; add a column pickup_at or arrive_by.");
    }
    warnOfUnread(name, csv, warnings);
    csv.lines().forEach(line -> requireOneTime(csv, line));
    List<Optional<CityTime>> pickups = Wishes.timesIfAny(csv, PICKUP_AT, settings);
    List<Optional<CityTime>> arrivals = Wishes.timesIfAny(csv, ARRIVE_BY, settings);
    Map<String, Integer> lines = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      boolean arrives = line.text(csv.column(PICKUP_AT)).isEmpty();
      Row row =
          new Row(
              line.id(csv.column(ID)),
              csv.number(line, csv.column(PlaceFiles.LON)),
              csv.number(line, csv.column(PlaceFiles.LAT)),
              csv.number(line, csv.column(FleetFile.TO_LON)),
              csv.number(line, csv.column(FleetFile.TO_LAT)),
              (arrives ? arrivals : pickups).get(rows.size()).orElseThrow(),
              arrives,
              Math.max(Wishes.party(csv, line), Wishes.givenSeats(csv, line)),
              Wishes.needs(csv, line));
      csv.requireOwnId(line, row.id, "booking", lines);
      FleetFile.requireUnswapped(csv, line, row.lon, row.lat, settings);
      FleetFile.requireUnswapped(csv, line, row.toLon, row.toLat, settings);
      rows.add(row);
    }
    return rows;
  }

  /** A misspelt column would send a wheelchair a car without a ramp. */
  private static void warnOfUnread(String name, SmallCsv csv, Consumer<String> warnings) {
    List<String> unread =
        csv.columnsBesides(
            ID,
            PlaceFiles.LON,
            PlaceFiles.LAT,
            FleetFile.TO_LON,
            FleetFile.TO_LAT,
            PICKUP_AT,
            ARRIVE_BY,
            Wishes.PARTY,
            Wishes.NEEDS,
            Wishes.SEATS,
            Wishes.BOARDING);
    if (!unread.isEmpty()) {
      warnings.accept(
          ("%s: the column %s is not read. Besides its id, places and time, a booking takes party,"
                  + " needs, seats and boarding_seconds.")
              .formatted(name, TextBytes.printable(String.join(", ", unread))));
    }
  }

  private static void requireOneTime(SmallCsv csv, SmallCsv.Line line) {
    String pickup = line.text(csv.column(PICKUP_AT));
    String arrival = line.text(csv.column(ARRIVE_BY));
    if (pickup.isEmpty() == arrival.isEmpty()) {
      throw csv.fault(
          line,
          (pickup.isEmpty() ? "the booking has no time" : "the booking has two times")
              + "; give either pickup_at or arrive_by.");
    }
    if (DATE_ALONE.matcher(pickup + arrival).matches()) {
      throw csv.fault(
          line, "'" + pickup + arrival + "' has no time of day; write it like 2019-10-01 08:30.");
    }
  }
}
