package org.taxidispatch.core.regions;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * A factor for each hour of the day and each region of slot 0.
 *
 * @param rasters of which only the first is used
 * @param byHour by hour and region; empty if every factor is 1
 */
public record HourlyFactors(List<RegionRaster> rasters, double[][] byHour) implements Serializable {
  public static final int HOURS = 24;
  public static final HourlyFactors NEUTRAL = new HourlyFactors(List.of(), new double[0][]);

  /** The same factor in every hour. */
  public static HourlyFactors allDay(List<RegionRaster> rasters, double[] byRegion) {
    double[][] byHour = new double[HOURS][];
    Arrays.fill(byHour, byRegion);
    return new HourlyFactors(rasters, byHour);
  }

  public boolean isNeutral() {
    return byHour.length == 0;
  }

  /** The second may be past midnight. */
  public double at(Point place, double second) {
    return isNeutral() ? 1 : during(second)[rasters.get(0).regionAt(place)];
  }

  /** The factor of a region of any slot. One that slot 0 lacks has that of its centre. */
  public double of(List<Region> regions, int region, double second) {
    if (isNeutral()) {
      return 1;
    }
    List<Region> own = rasters.get(0).regions();
    Region asked = regions.get(region);
    return region < own.size() && own.get(region).centre().equals(asked.centre())
        ? during(second)[region]
        : at(asked.centre(), second);
  }

  /** The factors of the hour that holds a second. They must not be neutral. */
  public double[] during(double second) {
    return byHour[(int) (second / 3600) % HOURS];
  }

  public double most() {
    return Arrays.stream(byHour).mapToDouble(Vectors::max).max().orElse(1);
  }

  public HourlyFactors times(HourlyFactors other) {
    if (isNeutral() || other.isNeutral()) {
      return isNeutral() ? other : this;
    }
    double[][] product = new double[HOURS][byHour[0].length];
    for (int hour = 0; hour < HOURS; hour++) {
      for (int region = 0; region < product[hour].length; region++) {
        product[hour][region] = byHour[hour][region] * other.byHour[hour][region];
      }
    }
    return new HourlyFactors(rasters, product);
  }
}
