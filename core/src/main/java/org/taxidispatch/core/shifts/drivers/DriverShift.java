package org.taxidispatch.core.shifts.drivers;

import java.time.LocalDateTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.shifts.Shift;

/**
 * One driver's shift in one cab, on the city's wall clock.
 *
 * @param driver null if the shift is open, since nobody can work it
 * @param cab numbered from 0
 * @param breakStart null if the shift is too short for a break
 */
public record DriverShift(
    @Nullable String driver,
    int cab,
    LocalDateTime start,
    int hours,
    @Nullable LocalDateTime breakStart) {
  /** The cab of a shift that has none yet. */
  public static final int NO_CAB = -1;

  /** Counts those that start and end together. */
  public static List<Shift> counted(Collection<DriverShift> shifts) {
    Map<Shift, Long> counts =
        shifts.stream()
            .collect(
                Collectors.groupingBy(
                    shift -> shift.forVehicles(0), LinkedHashMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .map(count -> count.getKey().withVehicles(count.getValue().intValue()))
        .toList();
  }

  /** An open shift at the times of a planned one, with no cab or break yet. */
  public static DriverShift open(Shift shift) {
    return new DriverShift(
        null, NO_CAB, shift.date().atTime(shift.startHour(), 0), shift.hours(), null);
  }

  public LocalDateTime end() {
    return start.plusHours(hours);
  }

  public @Nullable LocalDateTime breakEnd() {
    return breakStart == null ? null : breakStart.plusMinutes(Breaks.minutes(hours));
  }

  /** A planned shift at the same times. */
  public Shift forVehicles(int vehicles) {
    return new Shift(start.toLocalDate(), start.getHour(), hours, vehicles);
  }

  DriverShift by(@Nullable String other) {
    return new DriverShift(other, cab, start, hours, breakStart);
  }

  DriverShift inCab(int other) {
    return new DriverShift(driver, other, start, hours, breakStart);
  }

  DriverShift withBreakAt(LocalDateTime time) {
    return new DriverShift(driver, cab, start, hours, time);
  }
}
