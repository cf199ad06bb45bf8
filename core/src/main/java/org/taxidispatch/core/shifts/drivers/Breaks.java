package org.taxidispatch.core.shifts.drivers;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Puts a break into each long shift, where its vehicle is missed least. The lengths are those of
 * the European Union's rules for road transport: 30 minutes in over six hours, and 45 in over nine.
 */
final class Breaks {
  private static final int STEP_MINUTES = 15;
  private static final int MOST_STRETCH_MINUTES = 6 * 60;
  private static final int LEAST_STRETCH_MINUTES = 2 * 60;

  /** The drivers who are at work and not on a break, by quarter of an hour. */
  private final Map<LocalDateTime, Integer> driving = new HashMap<>();

  private final ToIntFunction<LocalDateTime> need;

  private Breaks(ToIntFunction<LocalDateTime> need) {
    this.need = need;
  }

  static int minutes(int shiftHours) {
    return shiftHours > 9 ? 45 : shiftHours > 6 ? 30 : 0;
  }

  /** A shift that has its break keeps it. */
  static List<DriverShift> place(List<DriverShift> shifts, ToIntFunction<LocalDateTime> need) {
    Breaks breaks = new Breaks(need);
    for (DriverShift shift : shifts) {
      breaks.count(shift, shift.start(), 60 * shift.hours(), 1);
      if (shift.breakStart() != null) {
        breaks.count(shift, shift.breakStart(), minutes(shift.hours()), -1);
      }
    }
    List<DriverShift> placed = new ArrayList<>();
    for (DriverShift shift : shifts) {
      boolean lacksOne = shift.breakStart() == null && minutes(shift.hours()) > 0;
      placed.add(lacksOne ? breaks.withBreak(shift) : shift);
    }
    return placed;
  }

  /** A shift that is too long for two stretches of six hours is cut in the middle. */
  private DriverShift withBreak(DriverShift shift) {
    int minutes = minutes(shift.hours());
    int work = 60 * shift.hours() - minutes;
    int earliest = Math.min(work / 2, Math.max(LEAST_STRETCH_MINUTES, work - MOST_STRETCH_MINUTES));
    LocalDateTime best =
        IntStream.rangeClosed(earliest / STEP_MINUTES, (work - earliest) / STEP_MINUTES)
            .mapToObj(step -> shift.start().plusMinutes((long) step * STEP_MINUTES))
            .max(Comparator.comparingDouble(start -> leastCover(start, minutes)))
            .orElseThrow();
    count(shift, best, minutes, -1);
    return shift.withBreakAt(best);
  }

  private double leastCover(LocalDateTime start, int minutes) {
    double least = Double.POSITIVE_INFINITY;
    for (int minute = 0; minute < minutes; minute += STEP_MINUTES) {
      LocalDateTime time = start.plusMinutes(minute);
      int needed = need.applyAsInt(time.truncatedTo(ChronoUnit.HOURS));
      least = Math.min(least, driving.getOrDefault(time, 0) / (needed + 1.0));
    }
    return least;
  }

  private void count(DriverShift shift, LocalDateTime start, int minutes, int change) {
    for (int minute = 0; shift.driver() != null && minute < minutes; minute += STEP_MINUTES) {
      driving.merge(start.plusMinutes(minute), change, Integer::sum);
    }
  }
}
