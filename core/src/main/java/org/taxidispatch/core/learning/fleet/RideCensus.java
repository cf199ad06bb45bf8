package org.taxidispatch.core.learning.fleet;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.trips.Slots;

/**
 * Sums up the rides of some days: how long they keep vehicles busy, where they start, how far they
 * go and how large their parties are. All sums are whole, so they add up exactly in any order.
 *
 * @param periods the parts of a day in which rides are counted
 * @param ridesByLength in steps of 100 m
 */
public record RideCensus(
    Slots periods,
    int regions,
    Map<LocalDate, RideCensus.OfDay> days,
    double[] ridesByLength,
    double[] ridesByParty)
    implements Serializable {

  /** Those of a usual car, which no fleet is taken to have fewer of. */
  static final int CAR_SEATS = 4;

  private static final int MOST_SEATS = 20;

  /** The largest parties are mostly slips of the driver's finger, so these few decide nothing. */
  private static final double ODD_PARTY_SHARE = 0.002;

  private static final int LEAST_ODD_PARTIES = 3;

  private static final double STEP_KM = 0.1;
  private static final int STEPS = 1000;

  // Longer rides use faster roads. This comes near Manhattan's 13 km/h and Chicago's 25.
  private static final double KMH_OF_ONE_KM = 6.9;
  private static final double SPEED_POWER = 0.74;
  private static final double LEAST_KMH = 12;
  private static final double MOST_KMH = 35;
  private static final double KMH_OF_UNKNOWN_RIDES = 20;

  /**
   * One date's rides, by the period in which they start.
   *
   * @param seconds for which those with durations keep vehicles busy
   * @param metres that the others make vehicles drive
   * @param pickups by period and region
   */
  record OfDay(double[] seconds, double[] metres, double[][] pickups) implements Serializable {}

  public static RideCensus empty(Slots periods, int regions) {
    return new RideCensus(
        periods, regions, new TreeMap<>(), new double[STEPS], new double[MOST_SEATS + 1]);
  }

  /** Adds like rides that each keep a vehicle busy for some seconds, and then for some km. */
  public void addWork(
      LocalDate date, int secondOfDay, int region, int rides, int seconds, double km) {
    OfDay day = on(date);
    int period = secondOfDay / periods.seconds();
    day.seconds[period] += (double) rides * seconds;
    day.metres[period] += rides * Math.rint(1000 * km);
    day.pickups[period][region] += rides;
  }

  public void addLength(double km, int rides) {
    ridesByLength[(int) Math.min(STEPS - 1, km / STEP_KM)] += rides;
  }

  /** A party of unknown size is one rider. */
  public void addParty(int riders, int rides) {
    ridesByParty[Math.max(1, Math.min(MOST_SEATS, riders))] += rides;
  }

  /** Adds another to this one. */
  public RideCensus plus(RideCensus other) {
    other.days.forEach(
        (date, more) -> {
          OfDay day = on(date);
          Vectors.addScaled(day.seconds, 1, more.seconds);
          Vectors.addScaled(day.metres, 1, more.metres);
          Vectors.addRows(day.pickups, more.pickups);
        });
    Vectors.addScaled(ridesByLength, 1, other.ridesByLength);
    Vectors.addScaled(ridesByParty, 1, other.ridesByParty);
    return this;
  }

  /** The seats that a vehicle needs for all parties but the odd few. */
  public int seats() {
    double odd = Math.max(LEAST_ODD_PARTIES, ODD_PARTY_SHARE * Vectors.sum(ridesByParty));
    int seats = MOST_SEATS;
    for (double larger = ridesByParty[seats]; seats > CAR_SEATS && larger <= odd; ) {
      larger += ridesByParty[--seats];
    }
    return seats;
  }

  /** A city's speed, as far as the length of its median ride tells it. */
  public double guessedKmh() {
    double[] upTo = ridesByLength.clone();
    Arrays.parallelPrefix(upTo, Double::sum);
    double rides = upTo[STEPS - 1];
    if (rides == 0) {
      return KMH_OF_UNKNOWN_RIDES;
    }
    double medianKm =
        STEP_KM * (0.5 + (double) Arrays.stream(upTo).filter(n -> n < rides / 2).count());
    double kmh = Math.rint(KMH_OF_ONE_KM * StrictMath.pow(medianKm, SPEED_POWER));
    return Math.max(LEAST_KMH, Math.min(MOST_KMH, kmh));
  }

  private OfDay on(LocalDate date) {
    int count = periods.perDay();
    return days.computeIfAbsent(
        date, key -> new OfDay(new double[count], new double[count], new double[count][regions]));
  }
}
