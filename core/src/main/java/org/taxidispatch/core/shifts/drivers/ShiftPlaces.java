package org.taxidispatch.core.shifts.drivers;

import java.time.LocalDateTime;
import org.taxidispatch.core.shifts.Shift;

/** A planned shift, and how many of its places still lack a driver. */
final class ShiftPlaces {
  final DriverShift shift;
  final int day;
  final int countedHours;
  final LocalDateTime rested;
  final int places;
  int open;

  ShiftPlaces(Shift planned, WorkClock clock) {
    shift = DriverShift.open(planned);
    day = clock.day(shift);
    countedHours = clock.countedHours(shift);
    rested = clock.restedAfter(shift);
    places = planned.vehicles();
    open = places;
  }

  int startHour() {
    return shift.start().getHour();
  }

  boolean hasTimesOf(DriverShift other) {
    return shift.start().equals(other.start()) && shift.hours() == other.hours();
  }

  /** Whether one driver cannot work both. Nobody starts twice on a date. */
  boolean excludes(ShiftPlaces other) {
    return day == other.day
        || (shift.start().isBefore(other.rested) && other.shift.start().isBefore(rested));
  }
}
