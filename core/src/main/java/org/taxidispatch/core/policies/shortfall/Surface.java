package org.taxidispatch.core.policies.shortfall;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;

/**
 * Regions' values as a smooth function of place, by Shepard's weights. A step at each border would
 * mislead a matcher.
 */
final class Surface implements ToDoubleFunction<Point> {
  private final double[] acrossKm;
  private final double[] alongKm;
  private final double[] values;
  private final double blurKm;

  Surface(List<Region> regions, double[] values, double blurKm) {
    acrossKm = regions.stream().mapToDouble(Region::acrossKm).toArray();
    alongKm = regions.stream().mapToDouble(Region::alongKm).toArray();
    this.values = values;
    this.blurKm = blurKm;
  }

  @Override
  public double applyAsDouble(Point place) {
    double weights = 0;
    double sum = 0;
    for (int region = 0; region < values.length; region++) {
      double across = acrossKm[region] - place.acrossKm();
      double along = alongKm[region] - place.alongKm();
      double squared = across * across + along * along + blurKm * blurKm;
      // The eighth power of distance, so that only neighbours count.
      double weight = 1 / (squared * squared * squared * squared);
      weights += weight;
      sum += weight * values[region];
    }
    return sum / weights;
  }
}
