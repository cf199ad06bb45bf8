package org.taxidispatch.core.shifts;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import org.taxidispatch.core.learning.travel.HourOfDay;

/**
 * So many vehicles that start together, and work equally long. A shift may run into the next date.
 */
public record Shift(LocalDate date, int startHour, int hours, int vehicles) {
  /** The vehicles that some shifts have on duty in each of so many hours from a date's midnight. */
  public static int[] onDuty(Collection<Shift> shifts, LocalDate date, int hourCount) {
    int[] onDuty = new int[hourCount];
    for (Shift shift : shifts) {
      int start = shift.startFrom(date);
      for (int hour = Math.max(0, start); hour < Math.min(hourCount, start + shift.hours); hour++) {
        onDuty[hour] += shift.vehicles;
      }
    }
    return onDuty;
  }

  public Shift withVehicles(int count) {
    return new Shift(date, startHour, hours, count);
  }

  /** The hours from a date's midnight to its start. */
  public int startFrom(LocalDate origin) {
    return HourOfDay.COUNT * Math.toIntExact(ChronoUnit.DAYS.between(origin, date)) + startHour;
  }
}
