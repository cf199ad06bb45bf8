package org.taxidispatch.core.shifts.drivers;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.taxidispatch.core.learning.travel.HourOfDay;

/** The shifts that one driver has while a roster is made, and what else the driver may take. */
final class DriverWeek {
  static final int DAYS = 7;

  /** The cost of taking a published shift away. The unit is about an hour off the usual start. */
  static final double CHANGE_COST = 300;

  /** The cost of calling somebody in on a date that was published as free. */
  private static final double CALL_IN_COST = 30;

  final Driver driver;
  final List<ShiftPlaces> worked = new ArrayList<>();

  /** The planned shifts that the driver was told to work, and still may. */
  final List<ShiftPlaces> published;

  /** The planned shifts that the days off and the earlier work allow, each taken alone. */
  final List<ShiftPlaces> allowed;

  /** What earlier work leaves of the weekly hours, in the seven dates that end with each day. */
  final int[] hoursLeft;

  private final List<Integer> earlierStartHours = new ArrayList<>();
  private final Set<Integer> freeDays = new HashSet<>();
  private int usualHour;

  /**
   * Starts with no shifts.
   *
   * @param told the driver's published shifts, of which those before the first date were worked
   * @param publishedDays how many of the days to plan were published before
   */
  DriverWeek(
      Driver driver,
      List<ShiftPlaces> planned,
      WorkClock clock,
      List<DriverShift> told,
      int publishedDays) {
    this.driver = driver;
    hoursLeft = new int[planned.stream().mapToInt(shift -> shift.day + 1).max().orElse(0)];
    Arrays.fill(hoursLeft, (int) driver.maxHours());
    IntStream.range(0, told.isEmpty() ? 0 : publishedDays).forEach(freeDays::add);
    for (DriverShift shift : told) {
      int day = clock.day(shift);
      freeDays.remove(day);
      earlierStartHours.add(shift.start().getHour());
      for (int last = 0; day < 0 && last < Math.min(hoursLeft.length, day + DAYS); last++) {
        hoursLeft[last] -= clock.countedHours(shift);
      }
    }
    LocalDateTime rested =
        told.stream()
            .filter(shift -> clock.day(shift) < 0)
            .map(clock::restedAfter)
            .max(Comparator.naturalOrder())
            .orElse(LocalDateTime.MIN);
    allowed =
        planned.stream()
            .filter(each -> !each.shift.start().isBefore(rested) && !touchesDayOff(each.shift))
            .filter(this::fits)
            .toList();
    published = allowed.stream().filter(each -> told.stream().anyMatch(each::hasTimesOf)).toList();
    findUsualHour();
  }

  /** The hours between two times of day, the short way round the clock. */
  static int hoursApart(int hour, int other) {
    int apart = Math.abs(hour - other);
    return Math.min(apart, HourOfDay.COUNT - apart);
  }

  /** It grows faster than the distance, so that two small steps are preferred to a large one. */
  static double unsteadiness(int hour, int usualHour) {
    int apart = hoursApart(hour, usualHour);
    return apart + apart * apart / 6.0;
  }

  /** Whether an allowed shift can be added to those that the driver has. */
  boolean fits(ShiftPlaces shift) {
    for (int last = shift.day; last < Math.min(hoursLeft.length, shift.day + DAYS); last++) {
      int hours = shift.countedHours;
      for (ShiftPlaces other : worked) {
        if (other.excludes(shift)) {
          return false;
        }
        hours += isInWeekUntil(other, last) ? other.countedHours : 0;
      }
      if (hours > hoursLeft[last]) {
        return false;
      }
    }
    return true;
  }

  static boolean isInWeekUntil(ShiftPlaces shift, int lastDay) {
    return shift.day <= lastDay && shift.day > lastDay - DAYS;
  }

  void take(ShiftPlaces shift) {
    worked.add(shift);
    shift.open--;
  }

  void giveBack(List<ShiftPlaces> shifts) {
    shifts.forEach(shift -> shift.open++);
    worked.removeAll(List.copyOf(shifts));
  }

  /** How unwelcome a shift is. One that was published is a gain. */
  double cost(ShiftPlaces shift, int fromHour) {
    return published.contains(shift)
        ? -CHANGE_COST
        : unsteadiness(shift.startHour(), fromHour)
            + (freeDays.contains(shift.day) ? CALL_IN_COST : 0);
  }

  int hours() {
    return worked.stream().mapToInt(shift -> shift.countedHours).sum();
  }

  boolean isNew() {
    return earlierStartHours.isEmpty();
  }

  int usualHour() {
    return usualHour;
  }

  /** Takes the hour of the day that lies nearest to the driver's starts, earlier and planned. */
  void findUsualHour() {
    List<Integer> starts = new ArrayList<>(earlierStartHours);
    worked.forEach(shift -> starts.add(shift.startHour()));
    usualHour =
        IntStream.range(0, HourOfDay.COUNT)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    hour -> starts.stream().mapToDouble(start -> unsteadiness(start, hour)).sum()))
            .orElseThrow();
  }

  private boolean touchesDayOff(DriverShift shift) {
    LocalDate last = shift.end().minusMinutes(1).toLocalDate();
    return driver.isOff(shift.start().toLocalDate()) || driver.isOff(last);
  }
}
