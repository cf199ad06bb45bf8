package org.taxidispatch.core.learning.travel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.regions.Region;

/** The distances and times of trips, summed by the slot in which they start. */
public record StreetSpeeds(Slots slots, long[] metres, long[] seconds) implements Serializable {

  /** A slot with less driving than this takes the whole day's speed. */
  private static final long LEAST_SECONDS = 3600;

  public static StreetSpeeds none(Slots slots) {
    return new StreetSpeeds(slots, new long[slots.perDay()], new long[slots.perDay()]);
  }

  /** Each trip's distance is stretched by the factor for its length. */
  static StreetSpeeds of(
      List<TimedTrip> trips, List<Region> regions, Slots slots, LengthFactors lengths) {
    StreetSpeeds sums = none(slots);
    for (TimedTrip trip : trips) {
      double km = trip.km(regions);
      int slot = trip.secondOfDay() / slots.seconds();
      sums.metres[slot] += Math.round(1000 * km * lengths.at(km));
      sums.seconds[slot] += trip.seconds();
    }
    return sums;
  }

  /** The whole day's speed, if there was enough driving to tell. */
  public OptionalDouble meanKmh() {
    return kmh(Arrays.stream(metres).sum(), Arrays.stream(seconds).sum());
  }

  public Travel.Streets streets(double fallbackKmh) {
    double allDay = meanKmh().orElse(fallbackKmh);
    double[] kmh = new double[metres.length];
    Arrays.setAll(kmh, slot -> kmh(metres[slot], seconds[slot]).orElse(allDay));
    return new Travel.Streets(slots, kmh);
  }

  private static OptionalDouble kmh(long metres, long seconds) {
    return seconds < LEAST_SECONDS || metres == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(3.6 * (double) metres / (double) seconds);
  }
}
