package org.taxidispatch.core.travel;

import java.util.Arrays;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Point;

/**
 * Along the street grid, at the pace that was learnt for the two regions and the hour.
 *
 * @param hours those of the type of day that applies now
 */
public record LearntTravel(Atlas atlas, Paces paces, Paces.Hours hours) implements Travel {
  public LearntTravel(Atlas atlas, Paces paces) {
    this(atlas, paces, paces.of(Paces.ANY_TYPE));
  }

  @Override
  public double km(Point from, Point to) {
    return from.kmTo(to);
  }

  @Override
  public double seconds(Point from, Point to, double startSecond) {
    return from.kmTo(to)
        * paces.secondsPerKm(
            hours, HourOfDay.at(startSecond), atlas.regionAt(from), atlas.regionAt(to));
  }

  @Override
  public double kmPerSecond(double second) {
    return 1 / hours.citySecondsPerKm()[HourOfDay.at(second)];
  }

  @Override
  public double topKmPerSecond() {
    return Arrays.stream(topByHourAndDestination()).mapToDouble(Vectors::max).max().orElseThrow();
  }

  @Override
  public SpeedLimit speedLimit() {
    double[][] top = topByHourAndDestination();
    return (place, fromSecond, untilSecond) -> {
      int region = atlas.regionAt(place);
      double most = top[HourOfDay.at(Math.max(fromSecond, untilSecond))][region];
      for (double second = fromSecond; second < untilSecond; second += 3600) {
        most = Math.max(most, top[HourOfDay.at(second)][region]);
      }
      return most;
    };
  }

  private double[][] topByHourAndDestination() {
    int regions = paces.byPair().length;
    double[][] top = new double[HourOfDay.COUNT][regions];
    for (int hour = 0; hour < HourOfDay.COUNT; hour++) {
      for (int from = 0; from < regions; from++) {
        for (int to = 0; to < regions; to++) {
          top[hour][to] = Math.max(top[hour][to], 1 / paces.secondsPerKm(hours, hour, from, to));
        }
      }
    }
    return top;
  }

  @Override
  public Travel on(String dayType) {
    return new LearntTravel(atlas, paces, paces.of(dayType));
  }
}
