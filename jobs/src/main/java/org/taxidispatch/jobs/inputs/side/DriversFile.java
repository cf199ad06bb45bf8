package org.taxidispatch.jobs.inputs.side;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.shifts.drivers.Driver;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.DayAheadKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.text.Figures;

/** Reads {@code roster.drivers-file}: a row for each driver, with weekly hours and days off. */
public final class DriversFile {
  private static final String ID = "id|driver_id|driver|employee_id|name";
  private static final String HOURS =
      "max_hours|max_hours_per_week|max_hours_a_week|max_weekly_hours|hours_per_week|weekly_hours"
          + "|hours";

  /** There may be several such columns, as in "day off 1", "day off 2" and "leave". */
  private static final Pattern OFF =
      Pattern.compile(
          "((week)?days?off|dates?off|off(days?|dates?)?|timeoff|restdays?|unavailable|leave"
              + "|vacation|holidays?)\\d*");

  private static final Pattern CLOCK = Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::00)?");
  private static final Pattern UNIT = Pattern.compile("(?i)(?<=\\d) ?(h|hrs?|hours?)$");
  private static final int WEEK_HOURS = 168;

  private DriversFile() {}

  /**
   * The drivers, in the file's order.
   *
   * @param weekend the days that the word "weekend" stands for
   */
  public static List<Driver> parse(
      String name,
      byte[] content,
      Settings settings,
      Set<DayOfWeek> weekend,
      Consumer<String> warnings) {
    SmallCsv csv = SmallCsv.parse(name, content, ID);
    if (csv.lines().isEmpty()) {
      throw new InputException(name + " lists no driver; add a row with an id for each.");
    }
    List<Integer> offColumns =
        IntStream.range(0, csv.header().size())
            .filter(column -> OFF.matcher(csv.header().get(column)).matches())
            .boxed()
            .toList();
    List<String> unread =
        IntStream.range(0, csv.header().size())
            .filter(column -> column != csv.column(ID) && column != csv.column(HOURS))
            .filter(column -> !offColumns.contains(column))
            .mapToObj(csv.header()::get)
            .filter(column -> !column.isEmpty() && !column.endsWith("name"))
            .toList();
    if (!unread.isEmpty()) {
      warnings.accept(
          "%s: only id, max_hours and days_off are read, and not %s."
              .formatted(name, TextBytes.printable(String.join(", ", unread))));
    }
    DaysOff daysOff = new DaysOff(name, csv, offColumns, settings, weekend);
    Map<String, Integer> seen = new HashMap<>();
    List<Driver> drivers = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      String id = line.id(csv.column(ID)).strip();
      csv.requireOwnId(line, id, "driver", seen);
      // A rule or a fence under the table would otherwise be given shifts.
      if (id.codePoints().noneMatch(Character::isLetterOrDigit)) {
        throw csv.fault(
            line, "'" + TextBytes.printable(id) + "' is no id; give one, or remove the line.");
      }
      drivers.add(daysOff.driver(line, id, maxHours(csv, line)));
    }
    int shortest = Collections.min(settings.get(DayAheadKeys.SHIFT_HOURS));
    List<String> idle =
        drivers.stream().filter(driver -> driver.maxHours() < shortest).map(Driver::id).toList();
    if (!idle.isEmpty()) {
      warnings.accept(
          "%s: max_hours is less than one shift of %d hours for %s, such as '%s'."
              .formatted(
                  name,
                  shortest,
                  Figures.count(idle.size(), "driver"),
                  TextBytes.printable(idle.get(0))));
    }
    return drivers;
  }

  private static double maxHours(SmallCsv csv, SmallCsv.Line line) {
    String text = line.text(csv.column(HOURS));
    Matcher clock = CLOCK.matcher(text);
    Matcher unit = UNIT.matcher(text);
    double hours;
    if (clock.matches()) {
      hours = Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2)) / 60.0;
    } else if (unit.find()) {
      hours = NumberText.decimal(unit.replaceFirst(""));
    } else {
      hours = text.equals("-") ? Double.NaN : csv.numberIfAny(line, csv.column(HOURS));
      hours = Double.isNaN(hours) ? Driver.USUAL_MAX_HOURS : hours;
    }
    if (!(hours > 0 && hours <= WEEK_HOURS)) {
      throw csv.fault(
          line,
          ("max_hours is '%s'; give the hours of a week, above 0 and up to %d, or leave it empty"
                  + " for %d. Leave out a driver who does not work.")
              .formatted(TextBytes.printable(text), WEEK_HOURS, Driver.USUAL_MAX_HOURS));
    }
    return hours;
  }
}
