package org.taxidispatch.jobs.inputs.side;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.Needs;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.learning.fleet.FleetNeed;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.simulation.DatedShifts;
import org.taxidispatch.core.simulation.Duty;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Reads {@code fleet.file}: a row for each vehicle, or for each of its shifts. */
public record RosterFile(SmallCsv csv, Settings settings, FleetMix mix, StreetFrame frame) {
  private static final String SEATS = "seats|capacity";
  private static final String START =
      "start|shift_start|start_time|start_hour|on_duty|on_duty_from|duty_start|from";
  private static final String END =
      "end|shift_end|end_time|end_hour|off_duty|on_duty_to|on_duty_until|duty_end|to|until";
  private static final String HOURS = "hours|shift|hours_on_duty";
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,2}):([0-5]\\d)(?::00)?");
  private static final int MOST_SEATS = 20;

  /** The number of vehicles that are listed, once the file is found sound. */
  public static int count(
      Storage storage, Settings settings, StreetFrame frame, Consumer<String> warnings) {
    return read(
            storage, settings, new FleetMix(List.of(FleetNeed.UNKNOWN.seats())), frame, warnings)
        .size();
  }

  /** No vehicles if no file is named. The mix gives seats to those that the file gives none. */
  public static Roster read(
      Storage storage,
      Settings settings,
      FleetMix mix,
      StreetFrame frame,
      Consumer<String> warnings) {
    String name = settings.get(BuildKeys.FLEET_FILE).orElse(null);
    if (name == null) {
      return Roster.of(0);
    }
    byte[] content = storage.readInput(name, BuildKeys.FLEET_FILE.key());
    SmallCsv csv = SmallCsv.parse(name, content, FleetFile.ID, PlaceFiles.LON, PlaceFiles.LAT);
    if (csv.lines().isEmpty()) {
      throw new InputException(
          name + " lists no vehicle; add a row for each, or leave fleet.file out.");
    }
    List<String> unread =
        csv.columnsBesides(
            FleetFile.ID,
            PlaceFiles.LON,
            PlaceFiles.LAT,
            SEATS,
            START,
            END,
            HOURS,
            FleetFile.FEATURES,
            ShiftDates.DATE,
            ShiftDates.WEEKDAY,
            BatteryColumns.ELECTRIC,
            BatteryColumns.CAPACITY,
            BatteryColumns.CONSUMPTION,
            BatteryColumns.CHARGE);
    if (!unread.isEmpty()) {
      warnings.accept(
          ("%s: the column %s is not read. Besides id, lon and lat, fleet.file takes seats,"
                  + " features, start, end, date or weekday, electric, battery_kwh, kwh_per_km and"
                  + " charge_kwh.")
              .formatted(name, TextBytes.printable(String.join(", ", unread))));
    }
    Roster members = new RosterFile(csv, settings, mix, frame).members(warnings);
    int size = settings.get(BuildKeys.FLEET_SIZE).orElse(members.size());
    if (size != members.size()) {
      warnings.accept(
          "fleet.size is %d, but %s lists %d vehicles, and those are used; set fleet.size=auto."
              .formatted(size, name, members.size()));
    }
    return members;
  }

  private Roster members(Consumer<String> warnings) {
    ShiftDates dates = new ShiftDates(csv, settings);
    Map<String, Integer> numbers = new HashMap<>();
    Map<String, Roster.Member> byId = new LinkedHashMap<>();
    SmallCsv.Line differing = null;
    for (SmallCsv.Line line : csv.lines()) {
      int[] minutes = minutes(line, dates.limits(line));
      Roster.Member shift =
          member(
              line,
              byId.size(),
              dates.limits(line) ? Duty.NEVER : Duty.between(minutes[0], minutes[1]));
      numbers.putIfAbsent(shift.id(), byId.size());
      if (dates.limits(line)) {
        dates.add(
            line,
            new DatedShifts.Entry(
                numbers.getOrDefault(shift.id(), 0),
                minutes[0],
                minutes[1] + (minutes[1] > minutes[0] ? 0 : Duty.DAY_MINUTES)));
      }
      Roster.Member earlier = byId.putIfAbsent(shift.id(), shift);
      if (earlier == null) {
        continue;
      }
      if (earlier.duty().overlaps(shift.duty())) {
        throw csv.fault(
            line,
            ("this shift of the vehicle '%s' overlaps an earlier one; give each vehicle an id of"
                    + " its own, and each of its rows other hours.")
                .formatted(TextBytes.printable(shift.id())));
      }
      boolean otherSeats =
          !line.text(csv.column(SEATS)).isEmpty() && earlier.seats() != shift.seats();
      if (differing == null && (otherSeats || !earlier.start().equals(shift.start()))) {
        differing = line;
      }
      Duty both = earlier.duty().plus(shift.duty());
      byId.put(shift.id(), earlier.during(both));
    }
    if (differing != null) {
      warnings.accept(
          csv.about(
              differing,
              "a vehicle has the place and seats of its first row, and starts a later shift where"
                  + " it last stopped."));
    }
    return new Roster(byId.size(), List.copyOf(byId.values()), dates.shifts(), Map.of());
  }

  private Roster.Member member(SmallCsv.Line line, int number, Duty duty) {
    String id = line.id(csv.column(FleetFile.ID));
    if (id.isEmpty()) {
      throw csv.fault(line, "the id is empty; give each vehicle an id of its own.");
    }
    long seats =
        line.text(csv.column(SEATS)).isEmpty()
            ? mix.seatsOf(number)
            : csv.whole(line, csv.column(SEATS), "point");
    if (seats < 1 || seats > MOST_SEATS) {
      throw csv.fault(line, "seats is " + seats + "; give 1 to " + MOST_SEATS + ".");
    }
    return new Roster.Member(
        id,
        place(line),
        (int) seats,
        duty,
        BatteryColumns.read(csv, line, settings),
        Needs.words(line.text(csv.column(FleetFile.FEATURES))));
  }

  private Point place(SmallCsv.Line line) {
    double lon = csv.number(line, csv.column(PlaceFiles.LON));
    double lat = csv.number(line, csv.column(PlaceFiles.LAT));
    FleetFile.requireUnswapped(csv, line, lon, lat, settings);
    Point place = frame.point(lon, lat);
    Point city = frame.point(settings.get(IngestKeys.CITY_LON), settings.get(IngestKeys.CITY_LAT));
    if (place.straightKmTo(city) > settings.get(IngestKeys.CITY_RADIUS)) {
      throw csv.fault(
          line,
          "longitude "
              + lon
              + " and latitude "
              + lat
              + " are outside the city; give the place where the vehicle starts.");
    }
    return place;
  }

  /**
   * The start and the end of a row's shift. An end that is not after the start is on the next day.
   */
  private int[] minutes(SmallCsv.Line line, boolean dated) {
    String span = line.text(csv.column(HOURS));
    String[] ends =
        span.isEmpty()
            ? new String[] {line.text(csv.column(START)), line.text(csv.column(END))}
            : span.split("\\s*[-–]\\s*", -1);
    if (span.isEmpty() && ends[0].isEmpty() && ends[1].isEmpty()) {
      return new int[] {0, Duty.DAY_MINUTES};
    }
    if (ends.length != 2) {
      throw csv.fault(
          line,
          "the hours are '"
              + TextBytes.printable(span)
              + "'; write them like 06:00-14:30, with a row for each shift.");
    }
    int start = minute(line, ends[0]);
    int end = minute(line, ends[1]);
    // On a date, that is a shift of 24 hours.
    if (start == end && !dated) {
      throw csv.fault(
          line, "the shift ends when it starts; for the whole day, leave its hours empty.");
    }
    return new int[] {start % Duty.DAY_MINUTES, end};
  }

  private int minute(SmallCsv.Line line, String text) {
    Matcher clock = CLOCK.matcher(text);
    double minute = Double.NaN;
    if (clock.matches()) {
      minute = 60 * Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2));
    } else if (text.matches("\\d{1,2}(\\.\\d+)?")) {
      minute = 60 * Double.parseDouble(text);
    }
    if (!(minute <= Duty.DAY_MINUTES)) {
      throw csv.fault(
          line,
          "'"
              + TextBytes.printable(text)
              + "' is no time of day; give a shift's start and end like 06:00 and 14:30.");
    }
    return (int) Math.round(minute);
  }
}
