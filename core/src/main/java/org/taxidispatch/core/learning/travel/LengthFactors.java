package org.taxidispatch.core.learning.travel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.regions.Region;

/**
 * What a travel model's times are multiplied by, for each length of drive. Long drives use faster
 * roads, so no one speed suits both them and short ones.
 *
 * @param atKnots the factors at 1, 2, 4 km and so on; between two of those, time grows evenly
 */
public record LengthFactors(double[] atKnots) implements Serializable {
  private static final int KNOTS = 8;

  public static final LengthFactors NONE =
      new LengthFactors(IntStream.range(0, KNOTS).mapToDouble(knot -> 1).toArray());

  private static final int ROUNDS = 10;

  /** A length with fewer trips near it takes the factor of the nearest length that has so many. */
  private static final double LEAST_TRIPS = 20;

  /** Twice as far takes at least this many times as long. */
  private static final double LEAST_GROWTH = 1.1;

  /**
   * The factors with which the direct trips of each length take, in all, their recorded time. Which
   * trips are direct depends on the factors, so both are found in turns.
   */
  static LengthFactors fit(Travel travel, List<TimedTrip> trips, List<Region> regions) {
    double[] km = trips.stream().mapToDouble(trip -> trip.km(regions)).toArray();
    double[] recorded = trips.stream().mapToDouble(TimedTrip::seconds).toArray();
    double[] modelled = TravelScore.seconds(travel, trips, regions);
    LengthFactors factors = NONE;
    for (int round = 0; round < ROUNDS; round++) {
      factors = factors.refitted(km, recorded, modelled);
    }
    return factors.scaledToTotal(km, recorded, modelled);
  }

  /** Makes up for the knots that were held at their least growth. */
  private LengthFactors scaledToTotal(double[] km, double[] recorded, double[] modelled) {
    double wanted = 0;
    double given = 0;
    for (int trip = 0; trip < km.length; trip++) {
      double seconds = at(km[trip]) * modelled[trip];
      if (!TimedTrip.isRoundabout(recorded[trip], seconds)) {
        wanted += recorded[trip];
        given += seconds;
      }
    }
    return given > 0 ? new LengthFactors(Vectors.scaled(wanted / given, atKnots)) : this;
  }

  private LengthFactors refitted(double[] km, double[] recorded, double[] modelled) {
    double[] trips = new double[KNOTS];
    double[] wanted = new double[KNOTS];
    double[] given = new double[KNOTS];
    for (int trip = 0; trip < km.length; trip++) {
      double seconds = at(km[trip]) * modelled[trip];
      if (!TimedTrip.isRoundabout(recorded[trip], seconds)) {
        int below = knotBelow(km[trip]);
        double upper = shareAbove(below, km[trip]);
        for (int knot = below; knot <= below + 1; knot++) {
          double weight = knot == below ? 1 - upper : upper;
          trips[knot] += weight;
          wanted[knot] += weight * recorded[trip];
          given[knot] += weight * seconds;
        }
      }
    }

    double leastTrips = Math.min(LEAST_TRIPS, StatUtils.max(trips));
    double[] factors = new double[KNOTS];
    for (int knot = 0; knot < KNOTS; knot++) {
      int known = nearestWith(trips, leastTrips, knot);
      factors[knot] = atKnots[known] * (given[known] > 0 ? wanted[known] / given[known] : 1);
      if (knot > 0) {
        factors[knot] = Math.max(factors[knot], LEAST_GROWTH * factors[knot - 1] / 2);
      }
    }
    return new LengthFactors(factors);
  }

  private static int nearestWith(double[] trips, double leastTrips, int knot) {
    return IntStream.range(0, KNOTS)
        .filter(other -> trips[other] >= leastTrips)
        .reduce((best, other) -> Math.abs(other - knot) < Math.abs(best - knot) ? other : best)
        .orElseThrow();
  }

  /** The factor for a street distance. */
  public double at(double km) {
    int below = knotBelow(km);
    return atKnots[below] + shareAbove(below, km) * (atKnots[below + 1] - atKnots[below]);
  }

  double least() {
    return StatUtils.min(atKnots);
  }

  boolean changeNothing() {
    return Arrays.stream(atKnots).allMatch(factor -> factor == 1);
  }

  private static int knotBelow(double km) {
    return Math.max(0, Math.min(KNOTS - 2, Math.getExponent(km)));
  }

  /** The weight of the next knot: linear in 1 ÷ km, which makes the time linear in km. */
  private static double shareAbove(int below, double km) {
    double knotKm = 1 << below;
    return km <= knotKm ? 0 : Math.min(1, 2 - 2 * knotKm / km);
  }
}
