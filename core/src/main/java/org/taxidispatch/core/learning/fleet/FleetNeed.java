package org.taxidispatch.core.learning.fleet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.regions.Region;

/**
 * The fleet that serves nearly all of a usual day's riders: vehicles for the rides themselves, and
 * spare ones so that a rider has one within reach.
 *
 * @param guessedKmh the city's speed, for where neither the trips nor the user tell it
 * @param vehiclesByType in each of some equal parts of the day; {@link #ANY_TYPE} serves the types
 *     of which no day was seen
 */
public record FleetNeed(int seats, double guessedKmh, Map<String, double[]> vehiclesByType) {
  public static final String ANY_TYPE = "";

  /** Stands in where the trips are not read. Its speed is that of a dense city. */
  public static final FleetNeed UNKNOWN =
      new FleetNeed(RideCensus.CAR_SEATS, 13, Map.of(ANY_TYPE, new double[] {1}));

  /** Each period is staffed for this percentile of its type's days: a Friday night, for one. */
  private static final double BUSY_PERCENTILE = 90;

  /** Getting in and out, which a ride's duration leaves out. */
  private static final double BOARDING_SECONDS = 60;

  /** A vehicle is within reach of the riders that it can drive to in this time. */
  private static final double REACH_HOURS = 5 / 60.0;

  /** The time in which another vehicle takes the place of one that was hired. */
  private static final double REFILL_HOURS = 0.25;

  /**
   * The spare vehicles, in standard deviations of the requests of that time. It was chosen on
   * training days of Manhattan, Chicago and San Francisco.
   */
  private static final double SPARE_DEVIATIONS = 1.6;

  /** Vehicles come whole, so where a patch needs less than one, its share falls short. */
  private static final double THIN_MARGIN = 4;

  /**
   * How vehicles work.
   *
   * @param rideKmh the speed of rides without a duration
   * @param fetchKmh that of a drive to a rider
   * @param occupancy the share of their time that vehicles spend on rides, but for the spare ones
   */
  public record Pace(double rideKmh, double fetchKmh, double occupancy) {}

  /** From those of some days that the census has counted. */
  public static FleetNeed of(RideCensus census, List<Day> days, List<Region> regions, Pace pace) {
    List<Day> counted = days.stream().filter(day -> census.days().containsKey(day.date())).toList();
    Map<String, List<Day>> byType =
        new TreeMap<>(counted.stream().collect(Collectors.groupingBy(Day::type)));
    byType.put(ANY_TYPE, counted);

    Map<String, double[]> vehicles = new TreeMap<>();
    byType.forEach(
        (type, alike) ->
            vehicles.put(
                type,
                alike.isEmpty()
                    ? new double[] {1}
                    : ofDays(
                        alike.stream()
                            .map(day -> Objects.requireNonNull(census.days().get(day.date())))
                            .toList(),
                        census.periods().seconds() / 3600.0,
                        regions,
                        pace)));
    return new FleetNeed(census.seats(), census.guessedKmh(), vehicles);
  }

  private static double[] ofDays(
      List<RideCensus.OfDay> days, double periodHours, List<Region> regions, Pace pace) {
    int periods = days.get(0).seconds().length;
    double[] own = new double[periods];
    Arrays.setAll(
        own,
        period ->
            busy(days, period, pace) / periodHours / pace.occupancy
                + spare(days, period, periodHours, regions, pace));

    // Rides run on into the next period, and a vehicle that starts work has yet to find its place.
    return IntStream.range(0, periods)
        .mapToDouble(
            period -> {
              double before = own[Math.floorMod(period - 1, periods)];
              double after = own[(period + 1) % periods];
              return Math.max(
                  1, Math.max(own[period], (own[period] + Math.max(before, after)) / 2));
            })
        .toArray();
  }

  /** The hours of work that a period's rides bring on a busy day. */
  private static double busy(List<RideCensus.OfDay> days, int period, Pace pace) {
    return new Percentile(BUSY_PERCENTILE)
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(
            days.stream()
                .mapToDouble(
                    day ->
                        (day.seconds()[period]
                                    + BOARDING_SECONDS * Vectors.sum(day.pickups()[period]))
                                / 3600
                            + day.metres()[period] / 1000 / pace.rideKmh)
                .toArray());
  }

  /**
   * Square-root staffing for each patch of the city that one vehicle can reach. The sum is the same
   * however regions cut the patches up, as long as they are no smaller than one.
   */
  private static double spare(
      List<RideCensus.OfDay> days,
      int period,
      double periodHours,
      List<Region> regions,
      Pace pace) {
    double reachKm = REACH_HOURS * pace.fetchKmh;
    double patchKm2 = 2 * reachKm * reachKm;
    double deviations = 0;
    for (int region = 0; region < regions.size(); region++) {
      double pickups = 0;
      for (RideCensus.OfDay day : days) {
        pickups += day.pickups()[period][region];
      }
      double inRefill = pickups / days.size() * REFILL_HOURS / periodHours;
      deviations += Math.sqrt(inRefill * regions.get(region).areaKm2() / patchKm2);
    }

    double spare = SPARE_DEVIATIONS * deviations;
    return spare + THIN_MARGIN * Math.sqrt(spare);
  }

  /** The vehicles that are needed at the busiest time. */
  public int size() {
    return (int)
        Math.ceil(vehiclesByType.values().stream().mapToDouble(Vectors::max).max().orElseThrow());
  }

  public double[] vehiclesOn(String dayType) {
    return Objects.requireNonNull(
        vehiclesByType.getOrDefault(dayType, vehiclesByType.get(ANY_TYPE)));
  }
}
