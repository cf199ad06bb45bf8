package org.taxidispatch.core.learnt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.bootstrap.SetShape;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.sets.ConeSet;
import org.taxidispatch.core.sets.NominalSet;
import org.taxidispatch.core.sets.UncertaintySet;

/** Tunes a cone's radius day by day: up after a broken promise, and down after a kept one. */
final class Calibration {
  /** The deviations by which the radius differs after a broken and a kept promise. */
  private static final double STRIDE = 0.4;

  private Calibration() {}

  /**
   * The cone for today. Past days are judged by the weights of a supply that suits the centre
   * perfectly. Those are close to any good plan's, and they let days be solved in any order.
   *
   * @param earlier the window's values on earlier days, oldest first, each divided by its own level
   * @param level how many times the usual demand there is now, which scales the radius
   */
  static UncertaintySet set(
      SetShape cone,
      double[] shift,
      List<double[]> earlier,
      double level,
      double promise,
      double alpha) {
    double[] centre = cone.estimate().mean();
    double[] mean =
        IntStream.range(0, centre.length)
            .mapToDouble(i -> Math.max(0, centre[i] + shift[i]))
            .toArray();
    double[] weights =
        Arrays.stream(mean)
            .map(demand -> Math.pow(Math.max(1, demand), -alpha / (1 + alpha)))
            .toArray();
    double[] spread = Vectors.product(weights, cone.covariance().rows());
    double deviation = Math.sqrt(Math.max(1e-12, Vectors.dot(weights, spread)));
    double radius = 0;
    for (double[] values : earlier) {
      boolean missed =
          Vectors.dot(values, weights) - Vectors.dot(centre, weights) > radius * deviation;
      radius += STRIDE * ((missed ? 1 : 0) - (1 - promise));
    }
    radius *= level;
    if (radius >= 0) {
      return new ConeSet(mean, cone.covariance(), 0, 0, radius);
    }
    // Demand has drifted below the centre, and a cone cannot shrink past a point.
    Vectors.addScaled(mean, radius / deviation, spread);
    return new NominalSet(Arrays.stream(mean).map(demand -> Math.max(0, demand)).toArray());
  }
}
