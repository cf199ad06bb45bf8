package org.taxidispatch.core.learning.demand;

import java.io.Serializable;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * A date's pickups inside and outside the regions.
 *
 * @param byHour both together
 */
public record DayVolume(long inside, long outside, double[] byHour) implements Serializable {
  public static final int HOURS = 24;

  /** A date without a pickup. */
  public static final DayVolume NONE = new DayVolume(0, 0, new double[HOURS]);

  public DayVolume plus(DayVolume other) {
    double[] hours = byHour.clone();
    Vectors.addScaled(hours, 1, other.byHour);
    return new DayVolume(inside + other.inside, outside + other.outside, hours);
  }
}
