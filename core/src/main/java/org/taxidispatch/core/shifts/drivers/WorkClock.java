package org.taxidispatch.core.shifts.drivers;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;

/**
 * Measures work and rest. When the clocks change, a rule must hold both on the wall clock and in
 * the time that really passes.
 *
 * @param first the first date to plan, which is day 0
 */
record WorkClock(LocalDate first, ZoneId zone, int restHours) {
  int day(DriverShift shift) {
    return Math.toIntExact(ChronoUnit.DAYS.between(first, shift.start().toLocalDate()));
  }

  /** What a shift takes from its driver's weekly hours. */
  int countedHours(DriverShift shift) {
    long minutes = ChronoUnit.MINUTES.between(shift.start().atZone(zone), shift.end().atZone(zone));
    return Math.max(shift.hours(), (int) Math.ceil(minutes / 60.0));
  }

  /** The first time at which a shift's driver may start another. */
  LocalDateTime restedAfter(DriverShift shift) {
    LocalDateTime wall = shift.end().plusHours(restHours);
    LocalDateTime real = shift.end().atZone(zone).plusHours(restHours).toLocalDateTime();
    return real.isAfter(wall) ? real : wall;
  }
}
