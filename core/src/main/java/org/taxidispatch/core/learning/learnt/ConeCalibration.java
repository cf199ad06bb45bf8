package org.taxidispatch.core.learning.learnt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.sets.ConeSet;
import org.taxidispatch.core.foundations.sets.NominalSet;
import org.taxidispatch.core.foundations.sets.UncertaintySet;
import org.taxidispatch.core.learning.bootstrap.StoredSet;

/** Tunes a cone's radius day by day: up after a broken promise, and down after a kept one. */
final class ConeCalibration {
  /**
   * The step by which the radius is adjusted, in standard deviations. A broken promise leaves it
   * this much larger than a kept one.
   */
  private static final double STRIDE = 0.4;

  /** The weight of the latest day in how far each slot and region has drifted from the centre. */
  private static final double DRIFT_STEP = 0.3;

  private ConeCalibration() {}

  /**
   * The cone around a forecast or an update, which has followed the level already. Its errors drift
   * in a collapse, and are only noise in usual times. So their drift moves the centre only as far
   * as that would have helped on the latest days.
   */
  static UncertaintySet correcting(
      StoredSet cone,
      double[] shift,
      List<double[]> earlier,
      double level,
      double promise,
      double alpha) {
    double[] centre = cone.estimate().mean();
    double[] drift = new double[centre.length];
    double agreement = 0;
    double size = 0;
    double trust = 0;
    List<double[]> corrected = new ArrayList<>();
    for (double[] values : earlier) {
      corrected.add(Vectors.minus(values, Vectors.scaled(trust, drift)));
      double[] error = Vectors.minus(values, centre);
      agreement += DRIFT_STEP * (Vectors.dot(drift, error) - agreement);
      size += DRIFT_STEP * (Vectors.dot(drift, drift) - size);
      trust = size > 0 ? Math.max(0, Math.min(1, agreement / size)) : 0;
      Vectors.addScaled(drift, DRIFT_STEP, Vectors.minus(error, drift));
    }
    return set(
        cone,
        Vectors.plus(shift, Vectors.scaled(level * trust, drift)),
        corrected,
        level,
        promise,
        alpha);
  }

  /**
   * The same as {@link #set}, around a centre that follows the latest days. A collapse empties some
   * hours and regions more than others, which neither one level nor one radius can follow.
   */
  static UncertaintySet following(
      StoredSet cone, List<double[]> earlier, double level, double promise, double alpha) {
    double[] centre = cone.estimate().mean();
    double[] drift = new double[centre.length];
    List<double[]> withoutDrift = new ArrayList<>();
    for (double[] values : earlier) {
      double[] rest = Vectors.minus(values, drift);
      withoutDrift.add(rest);
      Vectors.addScaled(drift, DRIFT_STEP, Vectors.minus(rest, centre));
    }
    double[] today = Vectors.scaled(level, Vectors.plus(centre, drift));
    return set(cone, Vectors.minus(today, centre), withoutDrift, level, promise, alpha);
  }

  /**
   * The cone for today. Whether a past day broke the promise is judged with the weights of an ideal
   * supply for the mean demand. Any good plan has nearly those weights, and since no plan is
   * needed, days can be solved in any order.
   *
   * @param earlier for each earlier day, oldest first, the cone's mean plus that day's error over
   *     its level
   * @param level how many times the usual demand there is now, which scales the radius
   */
  static UncertaintySet set(
      StoredSet cone,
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
    // A negative radius means that demand has drifted below the centre, so the set becomes a single
    // point below it.
    Vectors.addScaled(mean, radius / deviation, spread);
    return new NominalSet(Arrays.stream(mean).map(demand -> Math.max(0, demand)).toArray());
  }
}
