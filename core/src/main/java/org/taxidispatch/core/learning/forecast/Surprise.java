package org.taxidispatch.core.learning.forecast;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Overlaps;

/** Carries the last slot's departure from what was expected into the window that follows it. */
public final class Surprise {
  /** The share of a departure that is expected to remain after each further slot. */
  private static final double PERSISTENCE = 0.85;

  /**
   * A region's own departure is blended with the city's. At this many expected pickups, both weigh
   * the same.
   */
  private static final double TRUSTED_PICKUPS = 20;

  private final List<UnaryOperator<double[]>> toLead;

  /** For the window that starts with a slot, which is not the first of its day. */
  public Surprise(City city, int slot, int horizon) {
    toLead =
        IntStream.range(slot, slot + horizon)
            .mapToObj(each -> Overlaps.between(city.at(slot - 1), city.at(each)))
            .toList();
  }

  /**
   * What to add to a window's pickups, given those that were seen and expected in the last slot.
   */
  public double[] shift(double[] seen, double[] expected, double[] window) {
    double cityRatio =
        (Vectors.sum(seen) + TRUSTED_PICKUPS) / (Vectors.sum(expected) + TRUSTED_PICKUPS);
    double[] shift = new double[window.length];
    for (int lead = 0, entry = 0; entry < window.length; lead++) {
      double[] seenThere = toLead.get(lead).apply(seen);
      double[] expectedThere = toLead.get(lead).apply(expected);
      double remaining = Math.pow(PERSISTENCE, lead + 1);
      for (int region = 0; region < seenThere.length; region++, entry++) {
        double ratio =
            (seenThere[region] + TRUSTED_PICKUPS * cityRatio)
                / (expectedThere[region] + TRUSTED_PICKUPS);
        shift[entry] = window[entry] * (ratio - 1) * remaining;
      }
    }
    return shift;
  }
}
