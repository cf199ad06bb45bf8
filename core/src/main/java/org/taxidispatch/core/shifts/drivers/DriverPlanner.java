package org.taxidispatch.core.shifts.drivers;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.core.spi.LinearProgram;

/**
 * Gives planned shifts to drivers. One program for a large fleet would take too long, so a quick
 * first roster is improved by a program for one team at a time, with other teams in each round.
 * Every limit is a count and none a time, so the answer is the same in every run.
 *
 * @param restHours the least time between two shifts of a driver
 */
public record DriverPlanner(int restHours, ZoneId zone, Supplier<LinearProgram> programs) {
  private static final int TEAM = 40;
  private static final int MOST_ROUNDS = 6;

  /** Rounds end once they gain less than about an hour of steadiness for every ten drivers. */
  private static final double LEAST_GAIN_PER_DRIVER = 0.1;

  /**
   * Staffs the shifts from a date on.
   *
   * @param published an earlier roster. Its shifts before the date count as worked, and the others
   *     are kept where they can be.
   * @param need the vehicles that are needed in the hour from a time, which breaks keep clear of
   */
  public DriverRoster plan(
      LocalDate first,
      List<Shift> shifts,
      List<Driver> drivers,
      List<DriverShift> published,
      ToIntFunction<LocalDateTime> need) {
    WorkClock clock = new WorkClock(first, zone, restHours);
    List<ShiftPlaces> planned =
        shifts.stream()
            .filter(shift -> !shift.date().isBefore(first))
            .sorted(
                Comparator.<Shift>comparingInt(shift -> shift.startFrom(first))
                    .thenComparingInt(Shift::hours))
            .map(shift -> new ShiftPlaces(shift, clock))
            .toList();
    Map<String, List<DriverShift>> told = new HashMap<>();
    for (DriverShift shift : published) {
      if (shift.driver() != null) {
        told.computeIfAbsent(shift.driver(), id -> new ArrayList<>()).add(shift);
      }
    }
    int publishedDays = published.stream().mapToInt(shift -> clock.day(shift) + 1).max().orElse(0);
    List<DriverWeek> weeks =
        drivers.stream()
            .sorted(Comparator.comparing(Driver::id))
            .map(
                driver ->
                    new DriverWeek(
                        driver,
                        planned,
                        clock,
                        told.getOrDefault(driver.id(), List.of()),
                        publishedDays))
            .toList();
    for (DriverWeek week : weeks) {
      for (ShiftPlaces shift : week.published) {
        if (shift.open > 0 && week.fits(shift)) {
          week.take(shift);
        }
      }
    }
    FirstFill.all(weeks, planned);
    improve(weeks, planned);

    List<DriverShift> staffed = new ArrayList<>();
    weeks.forEach(week -> week.worked.forEach(s -> staffed.add(s.shift.by(week.driver.id()))));
    planned.forEach(shift -> staffed.addAll(Collections.nCopies(shift.open, shift.shift)));
    return DriverRoster.of(first, staffed, published, MissingDrivers.count(planned, clock), need);
  }

  /**
   * Teams of drivers with like start times make the starts steady. While places are open and
   * somebody has hours to spare, mixed teams also pass shifts across the day.
   */
  private void improve(List<DriverWeek> weeks, List<ShiftPlaces> planned) {
    Random random = new Random(0);
    List<DriverWeek> order = new ArrayList<>(weeks);
    Predicate<DriverWeek> couldHelp = week -> anyOpen(planned) && hasHoursToSpare(week);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Collections.shuffle(order, random);
      double gain = 0;
      if (weeks.stream().anyMatch(couldHelp)) {
        gain += improveTeams(order, planned, couldHelp);
      }
      // Hours are blurred, so that a team reaches into those on either side.
      Map<DriverWeek, Double> hours = new HashMap<>();
      for (DriverWeek week : order) {
        hours.put(week, (week.usualHour() + 3 * random.nextDouble()) % HourOfDay.COUNT);
      }
      order.sort(Comparator.comparingDouble(week -> hours.getOrDefault(week, 0.0)));
      gain += improveTeams(order, planned, week -> weeks.size() <= TEAM);
      if (gain <= LEAST_GAIN_PER_DRIVER * weeks.size()) {
        return;
      }
    }
  }

  private double improveTeams(
      List<DriverWeek> order, List<ShiftPlaces> planned, Predicate<DriverWeek> anyHour) {
    double gain = 0;
    for (int from = 0; from < order.size(); from += TEAM) {
      try (LinearProgram program = programs.get()) {
        List<DriverWeek> team = order.subList(from, Math.min(order.size(), from + TEAM));
        gain += TeamProgram.improve(program, team, planned, anyHour);
      }
    }
    return gain;
  }

  private static boolean hasHoursToSpare(DriverWeek week) {
    return week.allowed.stream().anyMatch(week::fits);
  }

  private static boolean anyOpen(List<ShiftPlaces> planned) {
    return planned.stream().anyMatch(shift -> shift.open > 0);
  }
}
