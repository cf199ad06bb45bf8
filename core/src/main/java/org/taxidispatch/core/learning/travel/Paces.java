package org.taxidispatch.core.learning.travel;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import org.taxidispatch.core.regions.Region;

/**
 * Learnt seconds per km of street distance: a factor for the pair of regions, times one for leaving
 * the origin and one for reaching the destination in that hour of that type of day.
 *
 * @param byPair by origin and destination, relative to the city's pace
 * @param byType by day type; {@link #ANY_TYPE} serves the types of which no trip was seen
 */
public record Paces(double[][] byPair, Map<String, Hours> byType) implements Serializable {
  public static final String ANY_TYPE = "";

  /**
   * One type of day.
   *
   * @param citySecondsPerKm by hour
   * @param leaving by hour and region, like {@code arriving}
   */
  public record Hours(double[] citySecondsPerKm, double[][] leaving, double[][] arriving)
      implements Serializable {}

  /**
   * The street distance of a typical trip between two regions: the mean of that between two points
   * of theirs, were they squares.
   */
  public static double typicalKm(Region from, Region to) {
    double sideKm = Math.sqrt((from.areaKm2() + to.areaKm2()) / 2);
    return meanKm(Math.abs(from.acrossKm() - to.acrossKm()), sideKm)
        + meanKm(Math.abs(from.alongKm() - to.alongKm()), sideKm);
  }

  /** Between points of two equal stretches of a line, whose middles are some way apart. */
  private static double meanKm(double apartKm, double sideKm) {
    double overlapKm = sideKm - apartKm;
    return overlapKm > 0
        ? apartKm + overlapKm * overlapKm * overlapKm / (3 * sideKm * sideKm)
        : apartKm;
  }

  public double secondsPerKm(String dayType, int hour, int origin, int destination) {
    return secondsPerKm(of(dayType), hour, origin, destination);
  }

  double secondsPerKm(Hours hours, int hour, int origin, int destination) {
    return hours.citySecondsPerKm[hour]
        * hours.leaving[hour][origin]
        * hours.arriving[hour][destination]
        * byPair[origin][destination];
  }

  Hours of(String dayType) {
    return Objects.requireNonNull(byType.getOrDefault(dayType, byType.get(ANY_TYPE)));
  }
}
