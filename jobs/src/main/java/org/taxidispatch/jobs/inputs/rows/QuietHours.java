package org.taxidispatch.jobs.inputs.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The three hours of the day with the fewest trips. In a city those start between 2 and 5 in the
 * morning, so any other start suggests a wrong time zone.
 *
 * @param start an hour of the day
 * @param marked whether the usual quiet hours are clearly busier than these
 */
public record QuietHours(int start, boolean marked) {
  private static final int LENGTH = 3;
  private static final int EARLIEST_START = 2;
  private static final int LATEST_START = 5;
  private static final int USUAL_START = 3;

  /** With fewer trips than this, the quiet hours cannot be told. */
  private static final int LEAST_TRIPS = 150;

  /** With more hours that have no trip, a file holds only part of the day. */
  private static final int MOST_EMPTY_HOURS = 6;

  /** Empty if the trips cannot tell. */
  public static Optional<QuietHours> of(List<Long> tripsByHour) {
    long trips = tripsByHour.stream().mapToLong(Long::longValue).sum();
    if (trips < LEAST_TRIPS || Collections.frequency(tripsByHour, 0L) > MOST_EMPTY_HOURS) {
      return Optional.empty();
    }
    IntToLongFunction from =
        start ->
            IntStream.range(start, start + LENGTH)
                .mapToLong(hour -> tripsByHour.get(hour % TimeProfile.HOURS))
                .sum();
    long fewest = IntStream.range(0, TimeProfile.HOURS).mapToLong(from).min().orElseThrow();
    if (2 * fewest * TimeProfile.HOURS > trips * LENGTH) {
      return Optional.empty();
    }
    int[] quietest =
        IntStream.range(USUAL_START, USUAL_START + TimeProfile.HOURS)
            .map(hour -> hour % TimeProfile.HOURS)
            .filter(hour -> from.applyAsLong(hour) == fewest)
            .toArray();
    long usual = from.applyAsLong(USUAL_START);
    int start = usual == fewest ? USUAL_START : quietest[quietest.length / 2];
    return Optional.of(
        new QuietHours(
            start,
            usual >= 2 * fewest && usual - fewest > 3 * Math.sqrt((double) (usual + fewest))));
  }

  /** Whether they would be a city's usual ones, were all times this many hours later. */
  public boolean areUsualAfter(int hours) {
    int moved = Math.floorMod(start + hours, TimeProfile.HOURS);
    return moved >= EARLIEST_START && moved <= LATEST_START;
  }

  /** Whether they would be usual, or at most an hour early, were all times so many hours later. */
  public boolean areAtNightAfter(int hours) {
    return areUsualAfter(hours) || areUsualAfter(hours + 1);
  }

  /**
   * Whether they are clearly not a city's usual ones, and would be if all times were this many
   * hours later.
   */
  public boolean areOffBy(int hours) {
    return marked && !areAtNightAfter(0) && areUsualAfter(hours);
  }

  /**
   * Whether trips fill the hours 1 to 12 and no other, as they were written before they were moved
   * by so many hours.
   */
  public static boolean suggestTwelveHourClock(List<Long> tripsByHour, int movedHours) {
    List<Long> written = new ArrayList<>(tripsByHour);
    Collections.rotate(written, -movedHours - 1);
    long trips = written.stream().mapToLong(Long::longValue).sum();
    return trips >= LEAST_TRIPS / 5
        && Collections.frequency(written.subList(0, 12), 0L) <= 2
        && 100 * written.subList(12, TimeProfile.HOURS).stream().mapToLong(Long::longValue).sum()
            <= trips;
  }

  public String text() {
    return String.format(
        Locale.ROOT, "%02d:00 to %02d:00", start, (start + LENGTH) % TimeProfile.HOURS);
  }
}
