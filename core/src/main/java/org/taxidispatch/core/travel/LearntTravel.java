package org.taxidispatch.core.travel;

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
    double leastPace = Double.POSITIVE_INFINITY;
    for (int hour = 0; hour < HourOfDay.COUNT; hour++) {
      for (int from = 0; from < paces.byPair().length; from++) {
        for (int to = 0; to < paces.byPair().length; to++) {
          leastPace = Math.min(leastPace, paces.secondsPerKm(hours, hour, from, to));
        }
      }
    }
    return 1 / leastPace;
  }

  @Override
  public Travel on(String dayType) {
    return new LearntTravel(atlas, paces, paces.of(dayType));
  }
}
