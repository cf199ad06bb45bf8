package org.taxidispatch.core.shifts.drivers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Counts the new drivers, with the usual hours and no days off, who could fill the open places. */
final class MissingDrivers {
  private static final Driver HIRE = new Driver("", Driver.USUAL_MAX_HOURS, Set.of(), Set.of());

  private MissingDrivers() {}

  /**
   * Deals the places in order of start, each to the new driver who has worked least, and tries
   * again with more drivers until none stays open. So the count is enough, though it may not be the
   * least.
   */
  static int count(List<ShiftPlaces> planned, WorkClock clock) {
    List<DriverWeek> hires = new ArrayList<>();
    while (true) {
      for (ShiftPlaces shift : planned) {
        hires.stream()
            .filter(week -> week.fits(shift))
            .sorted(Comparator.comparingInt(DriverWeek::hours))
            .limit(shift.open)
            .toList()
            .forEach(week -> week.take(shift));
      }
      int openHours = planned.stream().mapToInt(shift -> shift.open * shift.countedHours).sum();
      hires.forEach(week -> week.giveBack(week.worked));
      if (openHours == 0) {
        return hires.size();
      }
      for (int hours = 0; hours < openHours; hours += Driver.USUAL_MAX_HOURS) {
        hires.add(new DriverWeek(HIRE, planned, clock, List.of(), 0));
      }
    }
  }
}
