package org.taxidispatch.jobs.scenario;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.learning.dayahead.CityCalendar;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.simulation.RepresentativeDays;
import org.taxidispatch.jobs.inputs.side.CalendarFiles;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Picks the test days that {@code replay.dates} names. */
public record DayChoice(List<Day> testDays, CityCalendar calendar) {
  private static final String HOLIDAY = "holiday";
  private static final Pattern DATES = Pattern.compile("(\\d[-\\d/]{5,})(?:\\s*\\.\\.\\s*(.+))?");
  private static final Pattern ABOVE = Pattern.compile("(.+?)\\s*>\\s*(-?\\d+(?:\\.\\d+)?)");

  /** The days that a replay runs on. */
  public static List<Day> of(Scenario scenario, Storage storage) {
    Settings settings = scenario.settings();
    List<Day> days = scenario.testDays();
    if (!settings.get(ReplayKeys.DATES).isEmpty()) {
      DemandTensor pickups =
          scenario.model() == null
              ? new DemandTensor(new TreeMap<>(), scenario.city().slots())
              : scenario.learnt().demand().pickups();
      days =
          new DayChoice(
                  days,
                  CalendarFiles.read(
                      storage, settings, scenario.facts().days(), pickups, warning -> {}))
              .named(settings.get(ReplayKeys.DATES));
    }
    return RepresentativeDays.choose(
        days,
        settings.get(ReplayKeys.REPLAY_DAYS).orElse(Integer.MAX_VALUE),
        scenario.facts().days().week().weekend());
  }

  /** Whether days are picked for what they are like, such as rainy, and so stand for no year. */
  public static boolean picksByLabel(Settings settings) {
    return !settings.get(ReplayKeys.DATES).stream().allMatch(DATES.asMatchPredicate());
  }

  /** The days that any of the items names, in order. Each item must name one. */
  List<Day> named(List<String> items) {
    Set<Day> named = new HashSet<>();
    for (String item : items) {
      Matcher dates = DATES.matcher(item);
      List<Day> found =
          dates.matches()
              ? between(
                  date(dates.group(1)),
                  date(Objects.requireNonNullElse(dates.group(2), dates.group(1))))
              : testDays.stream().filter(day -> isLabelled(day, item)).toList();
      if (found.isEmpty()) {
        throw new InputException(
            "replay.dates names '%s', which is none of the test days, from %s to %s. %s"
                .formatted(
                    item,
                    testDays.get(0).date(),
                    testDays.get(testDays.size() - 1).date(),
                    dates.matches()
                        ? "Choose a date with the role test in the table days, or set"
                            + " split.test-from to hold out others."
                        : "Their labels are "
                            + String.join(
                                ", ",
                                testDays.stream()
                                    .flatMap(this::labels)
                                    .map(label -> label.toLowerCase(Locale.ROOT))
                                    .distinct()
                                    .sorted()
                                    .toList())
                            + "; add your own with days.effects-file."));
      }
      named.addAll(found);
    }
    return testDays.stream().filter(named::contains).toList();
  }

  private List<Day> between(LocalDate first, LocalDate last) {
    return testDays.stream()
        .filter(day -> !day.date().isBefore(first) && !day.date().isAfter(last))
        .toList();
  }

  private boolean isLabelled(Day day, String item) {
    Matcher above = ABOVE.matcher(item);
    return labels(day).anyMatch(item::equalsIgnoreCase)
        || (above.matches()
            && numbersAbove(day, Double.parseDouble(above.group(2)))
                .anyMatch(above.group(1)::equalsIgnoreCase));
  }

  private Stream<String> labels(Day day) {
    return Stream.of(
            Stream.of(day.type(), day.date().getDayOfWeek().name()),
            Stream.of(HOLIDAY).filter(label -> calendar.isHoliday(day.date())),
            calendar.labelsOn(day.date()).stream(),
            numbersAbove(day, 0))
        .flatMap(labels -> labels);
  }

  /** The headings of the effects that are above a value on a day. */
  private Stream<String> numbersAbove(Day day, double value) {
    return calendar.numbers().entrySet().stream()
        .filter(column -> column.getValue().getOrDefault(day.date(), Double.NaN) > value)
        .map(Map.Entry::getKey);
  }

  private static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException fault) {
      throw new InputException(
          "replay.dates has '" + text + "', which is no date; write it as in 2019-10-01.", fault);
    }
  }
}
