package org.taxidispatch.jobs.stages.learn;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.taxidispatch.core.learning.demand.DayVolume;

/**
 * Numbers the groups in which vehicles are followed. A date is one group, unless it is so busy that
 * it would hold up the others. Numbers are consecutive, so Spark spreads them evenly.
 *
 * @param firstOfDay the first group of each date from the first, and then the number of groups
 */
record ChainGroups(int firstEpochDay, int[] firstOfDay) implements Serializable {
  /** Below this, splitting a date gains nothing. */
  private static final long LEAST_TRIPS = 100_000;

  /** At 16 bytes a trip, one task can sort this many in memory. */
  private static final long MOST_TRIPS = 2_000_000;

  /** Covers the months that have trips. */
  static ChainGroups of(Map<LocalDate, DayVolume> volumes) {
    long[] sorted = volumes.values().stream().mapToLong(ChainGroups::trips).sorted().toArray();
    long perGroup = Math.max(LEAST_TRIPS, Math.min(MOST_TRIPS, 3 * sorted[sorted.length / 2] / 2));
    LocalDate first = Collections.min(volumes.keySet()).withDayOfMonth(1);
    LocalDate last = YearMonth.from(Collections.max(volumes.keySet())).atEndOfMonth();
    int[] firstOfDay = new int[(int) (last.toEpochDay() - first.toEpochDay()) + 2];
    for (int day = 1; day < firstOfDay.length; day++) {
      long trips = trips(volumes.getOrDefault(first.plusDays(day - 1L), DayVolume.NONE));
      firstOfDay[day] = firstOfDay[day - 1] + (int) Math.max(1, (trips + perGroup - 1) / perGroup);
    }
    return new ChainGroups((int) first.toEpochDay(), firstOfDay);
  }

  /** A vehicle's group on a date, or −1 outside the months. */
  int of(int epochDay, long vehicle) {
    int day = epochDay - firstEpochDay;
    if (day < 0 || day + 1 >= firstOfDay.length) {
      return -1;
    }
    int count = firstOfDay[day + 1] - firstOfDay[day];
    return firstOfDay[day] + (count == 1 ? 0 : Math.floorMod(HashCommon.mix(vehicle), count));
  }

  private static long trips(DayVolume volume) {
    return volume.inside() + volume.outside();
  }

  LocalDate dateOf(int group) {
    int found = Arrays.binarySearch(firstOfDay, group);
    return LocalDate.ofEpochDay((long) firstEpochDay + (found >= 0 ? found : -found - 2));
  }

  /** How many groups some months have. */
  int countIn(Set<YearMonth> months) {
    return months.stream()
        .mapToInt(
            month ->
                firstOfDay[(int) month.atEndOfMonth().toEpochDay() + 1 - firstEpochDay]
                    - firstOfDay[(int) month.atDay(1).toEpochDay() - firstEpochDay])
        .sum();
  }
}
