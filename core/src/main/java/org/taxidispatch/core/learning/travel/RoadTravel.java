package org.taxidispatch.core.learning.travel;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.roads.RoadNetwork;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;

/**
 * By the quickest way through a network.
 *
 * @param factorsByType for each day type, what the network's times are multiplied by in each hour
 * @param factors those that apply now
 * @param walkKm a place that is farther than this from a stop is off the network
 */
public record RoadTravel(
    RoadNetwork network, Map<String, double[]> factorsByType, double[] factors, double walkKm)
    implements Travel {
  /**
   * An hour with fewer trips than this takes the factor of all day types, or else that of the whole
   * day.
   */
  private static final int LEAST_TRIPS = 30;

  /** The least share of their recorded time that rides take in all, once the roads are scaled. */
  private static final double LEAST_TOTAL_SHARE = 0.955;

  /** With the network's own times. */
  public static RoadTravel of(RoadNetwork network, double walkKm) {
    double[] ones = new double[HourOfDay.COUNT];
    Arrays.fill(ones, 1);
    return new RoadTravel(network, Map.of(), ones, walkKm);
  }

  /**
   * With times scaled by hour and by length. Median times miss a single ride by less than mean
   * ones, so those are kept as far as the rides' total time allows.
   */
  public ByLength calibrated(List<TimedTrip> trips, List<Region> regions) {
    List<TimedTrip> near =
        trips.stream().filter(trip -> TravelScore.covers(this, trip, regions)).toList();
    RoadTravel hourly = scaledByHour(near, regions);
    LengthFactors toMeans = LengthFactors.fit(hourly, near, regions);
    double medianSeconds = StatUtils.sum(TravelScore.seconds(hourly, near, regions));
    double meanSeconds =
        StatUtils.sum(TravelScore.seconds(new ByLength(hourly, toMeans), near, regions));
    double share =
        medianSeconds < meanSeconds ? Math.max(LEAST_TOTAL_SHARE, medianSeconds / meanSeconds) : 1;
    return new ByLength(hourly, new LengthFactors(Vectors.scaled(share, toMeans.atKnots())));
  }

  /** With times scaled so that, in each hour, half of the trips take longer than the roads say. */
  RoadTravel scaledByHour(List<TimedTrip> trips, List<Region> regions) {
    DoubleArrayList all = new DoubleArrayList();
    Map<Integer, DoubleArrayList> byHour = new HashMap<>();
    Map<String, Map<Integer, DoubleArrayList>> byType = new TreeMap<>();
    for (TimedTrip trip : trips) {
      double ratio = trip.seconds() / unscaledSeconds(trip, regions);
      if (Double.isFinite(ratio)) {
        all.add(ratio);
        byHour.computeIfAbsent(trip.hour(), hour -> new DoubleArrayList()).add(ratio);
        byType
            .computeIfAbsent(trip.dayType(), type -> new HashMap<>())
            .computeIfAbsent(trip.hour(), hour -> new DoubleArrayList())
            .add(ratio);
      }
    }
    if (all.isEmpty()) {
      return this;
    }
    double overall = median(all);
    double[] anyType = medians(byHour, hour -> overall);
    Map<String, double[]> ofTypes = new TreeMap<>();
    byType.forEach((type, hours) -> ofTypes.put(type, medians(hours, hour -> anyType[hour])));
    return new RoadTravel(network, ofTypes, anyType, walkKm);
  }

  /** NaN if an end is off the network. */
  private double unscaledSeconds(TimedTrip trip, List<Region> regions) {
    Point from = trip.start(regions);
    Point to = trip.end(regions);
    return reaches(from) && reaches(to)
        ? network.seconds(network.crossingAt(from), network.crossingAt(to))
        : Double.NaN;
  }

  private static double[] medians(
      Map<Integer, DoubleArrayList> byHour, IntToDoubleFunction fallback) {
    double[] medians = new double[HourOfDay.COUNT];
    for (int hour = 0; hour < medians.length; hour++) {
      DoubleArrayList ratios = byHour.getOrDefault(hour, new DoubleArrayList());
      medians[hour] = ratios.size() < LEAST_TRIPS ? fallback.applyAsDouble(hour) : median(ratios);
    }
    return medians;
  }

  private static double median(DoubleArrayList values) {
    return StatUtils.percentile(values.toDoubleArray(), 50);
  }

  @Override
  public double km(Point from, Point to) {
    return network.km(network.crossingAt(from), network.crossingAt(to));
  }

  @Override
  public double seconds(Point from, Point to, double startSecond) {
    return factors[HourOfDay.at(startSecond)]
        * network.seconds(network.crossingAt(from), network.crossingAt(to));
  }

  @Override
  public Place placeOf(Point point) {
    return new Place(point, network.crossingAt(point));
  }

  @Override
  public double secondsBetween(Place from, Place to, double startSecond) {
    return factors[HourOfDay.at(startSecond)] * network.seconds(from.key(), to.key());
  }

  @Override
  public double kmPerSecond(double second) {
    return network.meanKmPerSecond() / factors[HourOfDay.at(second)];
  }

  @Override
  public double topKmPerSecond() {
    return network.topKmPerSecond() / StatUtils.min(factors);
  }

  @Override
  public double reachKm(Point to, double second, double withinSeconds) {
    double leastFactor = factors[HourOfDay.at(second + withinSeconds)];
    for (double later = 0; later < withinSeconds; later += 3600) {
      leastFactor = Math.min(leastFactor, factors[HourOfDay.at(second + later)]);
    }
    return network.reachKm(network.crossingAt(to), withinSeconds / leastFactor);
  }

  @Override
  public Course course(Point from, Point to, double startSecond) {
    return new RoadCourse(
        network,
        network.route(network.crossingAt(from), network.crossingAt(to)),
        factors[HourOfDay.at(startSecond)]);
  }

  @Override
  public Point stopNear(Point place) {
    return network.place(network.stopNear(place));
  }

  @Override
  public boolean reaches(Point place) {
    return stopNear(place).kmTo(place) <= walkKm;
  }

  @Override
  public Optional<RoadTravel> roads() {
    return Optional.of(this);
  }

  @Override
  public Travel on(String dayType) {
    return new RoadTravel(
        network, factorsByType, factorsByType.getOrDefault(dayType, factors), walkKm);
  }
}
