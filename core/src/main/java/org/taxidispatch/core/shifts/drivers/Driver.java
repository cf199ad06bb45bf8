package org.taxidispatch.core.shifts.drivers;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Set;

/**
 * Somebody who can be given shifts.
 *
 * @param maxHours of the shifts that start on any seven dates in a row, breaks included
 */
public record Driver(
    String id, double maxHours, Set<DayOfWeek> weekdaysOff, Set<LocalDate> datesOff) {
  /** The limit of the European Union's working time directive. */
  public static final int USUAL_MAX_HOURS = 48;

  public boolean isOff(LocalDate date) {
    return weekdaysOff.contains(date.getDayOfWeek()) || datesOff.contains(date);
  }
}
