package org.taxidispatch.core.learning.travel;

import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.RegionRaster;

/**
 * Along the street grid, at the pace that was learnt for the two regions and the hour.
 *
 * @param rasters of which the first has the regions that the paces were learnt on; it is made only
 *     when a drive is timed
 * @param hours those of the type of day that applies now
 */
public record LearntTravel(List<RegionRaster> rasters, Paces paces, Paces.Hours hours)
    implements Travel {
  public LearntTravel(List<RegionRaster> rasters, Paces paces) {
    this(rasters, paces, paces.of(Paces.ANY_TYPE));
  }

  @Override
  public double km(Point from, Point to) {
    return from.kmTo(to);
  }

  @Override
  public double seconds(Point from, Point to, double startSecond) {
    RegionRaster raster = rasters.get(0);
    return from.kmTo(to)
        * paces.secondsPerKm(
            hours, HourOfDay.at(startSecond), raster.regionAt(from), raster.regionAt(to));
  }

  /** The centre of a crooked zone may lie in another one, so this goes by the zones' ids. */
  @Override
  public double typicalSeconds(TimedTrip trip, List<Region> regions) {
    return trip.km(regions)
        * paces.secondsPerKm(hours, trip.hour(), trip.origin(), trip.destination());
  }

  @Override
  public Place placeOf(Point point) {
    return new Place(point, rasters.get(0).regionAt(point));
  }

  @Override
  public double secondsBetween(Place from, Place to, double startSecond) {
    return from.point().kmTo(to.point())
        * paces.secondsPerKm(hours, HourOfDay.at(startSecond), from.key(), to.key());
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
    RegionRaster raster = rasters.get(0);
    return (place, fromSecond, untilSecond) -> {
      int region = raster.regionAt(place);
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
    return new LearntTravel(rasters, paces, paces.of(dayType));
  }
}
