package org.taxidispatch.jobs.inputs.side;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.shifts.drivers.Driver;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Reads days off as people type them: "Sat, Sun", "Mon-Wed", "weekends", "1 Oct 2019". */
final class DaysOff {
  private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
  private static final String DATE =
      String.join(
          "|",
          "\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}",
          "\\d\\d?[-. ]+" + MONTH + "[-., ]+\\d{2,4}",
          MONTH + "\\.? \\d\\d?,? \\d{4}",
          "\\d{8}|\\d{5}");

  /** A date, with any weekday that only labels it and any midnight; or a word; or a sign. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:([a-z]+) +|([a-z]+day), (?=\\d+ [a-z]|[a-z]))??("
              + DATE
              + ")(?:[ t]0?0:00(?::00)?z?)?(?!\\d)"
              + "|n/a|[\\p{L}\\d]+|\\.\\.+|[^\\s,;/|&+.]");

  private static final Pattern RANGE = Pattern.compile("[-–—]|\\.\\.+|to|through|thru|until|till");
  private static final Set<String> FILLERS = Set.of("and", "every", "from", "none", "n/a", "na");
  private static final int MOST_RANGE_DAYS = 1000;

  private final SmallCsv csv;
  private final List<Integer> columns;
  private final Set<DayOfWeek> weekend;
  private final Map<String, LocalDate> datesByText = new HashMap<>();

  /** All dates are read together, since they show between them whether the day comes first. */
  DaysOff(
      String name, SmallCsv csv, List<Integer> columns, Settings settings, Set<DayOfWeek> weekend) {
    this.csv = csv;
    this.columns = columns;
    this.weekend = weekend;
    List<SmallCsv.Line> found = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      for (int column : columns) {
        tokens(line.text(column)).stream()
            .filter(token -> token.group(3) != null)
            .forEach(token -> found.add(SmallCsv.Line.of(line.number(), List.of(token.group(3)))));
      }
    }
    List<LocalDate> dates =
        new SmallCsv(name, List.of("date"), found, new TreeMap<>()).dates(0, settings);
    for (int i = 0; i < dates.size(); i++) {
      datesByText.put(found.get(i).joined(), dates.get(i));
    }
  }

  /** The driver of a line, with the days off that it gives. */
  Driver driver(SmallCsv.Line line, String id, double maxHours) {
    Driver driver = new Driver(id, maxHours, EnumSet.noneOf(DayOfWeek.class), new HashSet<>());
    for (int column : columns) {
      List<String> words = words(line.text(column));
      for (int i = 0; i < words.size(); i++) {
        if (i + 2 < words.size() && RANGE.matcher(words.get(i + 1)).matches()) {
          addRange(driver, line, words.get(i), words.get(i + 2));
          i += 2;
        } else if (words.get(i).matches("weekends?")) {
          driver.weekdaysOff().addAll(weekend);
        } else if (words.get(i).matches("weekdays?")) {
          Arrays.stream(DayOfWeek.values())
              .filter(day -> !weekend.contains(day))
              .forEach(driver.weekdaysOff()::add);
        } else if (words.size() > 1 || !words.get(i).matches("[-–—]")) {
          addRange(driver, line, words.get(i), words.get(i));
        }
      }
    }
    return driver;
  }

  /** "Fri 2019-10-04" is that one Friday, but "Sun 2019-10-04" is that date and every Sunday. */
  private List<String> words(String text) {
    List<String> words = new ArrayList<>();
    for (MatchResult token : tokens(text)) {
      String date = token.group(3);
      String before = token.group(1) != null ? token.group(1) : token.group(2);
      if (before != null && !weekday(before).equals(Optional.of(date(date).getDayOfWeek()))) {
        words.add(before);
      }
      words.add(date == null ? token.group() : date);
    }
    words.removeAll(FILLERS);
    return words;
  }

  private void addRange(Driver driver, SmallCsv.Line line, String from, String to) {
    if (datesByText.containsKey(from) && datesByText.containsKey(to)) {
      if (date(to).isBefore(date(from)) || date(to).isAfter(date(from).plusDays(MOST_RANGE_DAYS))) {
        throw csv.fault(
            line,
            "the days off from %s to %s end before they start, or years later; check both dates."
                .formatted(date(from), date(to)));
      }
      date(from).datesUntil(date(to).plusDays(1)).forEach(driver.datesOff()::add);
      return;
    }
    DayOfWeek day = weekday(from).orElseThrow(() -> unknown(line, from));
    DayOfWeek last = weekday(to).orElseThrow(() -> unknown(line, to));
    for (; day != last; day = day.plus(1)) {
      driver.weekdaysOff().add(day);
    }
    driver.weekdaysOff().add(last);
  }

  private LocalDate date(String text) {
    return Objects.requireNonNull(datesByText.get(text));
  }

  private InputException unknown(SmallCsv.Line line, String word) {
    return csv.fault(
        line,
        ("'%s' is no day of the week; give days off such as Sat, Mon-Wed, 2019-10-01 or"
                + " 2019-10-01 to 2019-10-14. A date needs its year.")
            .formatted(TextBytes.printable(word)));
  }

  private static List<MatchResult> tokens(String text) {
    return TOKEN.matcher(text.toLowerCase(Locale.ROOT)).results().toList();
  }

  /** Two letters or more of its English name, which may be in the plural. */
  private static Optional<DayOfWeek> weekday(String word) {
    String stem = word.replaceFirst("(?<=...)s$", "").toUpperCase(Locale.ROOT);
    return Arrays.stream(DayOfWeek.values())
        .filter(day -> stem.length() >= 2 && day.name().startsWith(stem))
        .findFirst();
  }
}
