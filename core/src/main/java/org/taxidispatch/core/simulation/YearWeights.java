package org.taxidispatch.core.simulation;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;

/** How many days of a year each of some replayed days stands for. */
public final class YearWeights {
  private static final double YEAR_DAYS = 365;

  /** Rare kinds of day, such as holidays, may be missing up to this share of the open days. */
  private static final double MOST_MISSING_SHARE = 0.05;

  private YearWeights() {}

  /**
   * Empty unless the replayed days are of every kind. Each day of the week makes a seventh of the
   * year, however often the records have it, and a day on which the service is closed earns and
   * costs nothing.
   */
  public static Map<LocalDate, Double> of(List<Day> replayed, Days recorded) {
    Map<String, Double> daysByType = new HashMap<>();
    for (DayOfWeek weekday : DayOfWeek.values()) {
      List<Day> alike =
          recorded.byDate().values().stream()
              .filter(day -> day.date().getDayOfWeek() == weekday && day.role() != Day.Role.MISSING)
              .toList();
      if (alike.isEmpty()) {
        daysByType.merge(recorded.week().typeOf(weekday), YEAR_DAYS / 7, Double::sum);
      }
      alike.stream()
          .filter(day -> day.role().hasTrips())
          .forEach(day -> daysByType.merge(day.type(), YEAR_DAYS / 7 / alike.size(), Double::sum));
    }
    Map<String, Long> counts =
        replayed.stream().collect(Collectors.groupingBy(Day::type, Collectors.counting()));
    double openDays = sum(daysByType);
    daysByType.keySet().retainAll(counts.keySet());
    double covered = sum(daysByType) / openDays;
    if (!(covered >= 1 - MOST_MISSING_SHARE)) {
      return Map.of();
    }
    return replayed.stream()
        .collect(
            Collectors.toMap(
                Day::date,
                day ->
                    daysByType.getOrDefault(day.type(), 0.0)
                        / covered
                        / counts.getOrDefault(day.type(), 1L)));
  }

  private static double sum(Map<String, Double> daysByType) {
    return daysByType.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
