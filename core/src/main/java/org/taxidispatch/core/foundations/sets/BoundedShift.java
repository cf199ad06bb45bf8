package org.taxidispatch.core.foundations.sets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * Shifts a mean by (scale·Σ + ridge·I)·v, where v is the given weights, corrected at the entries
 * that would otherwise leave their bounds. The corrections are the bounds' multipliers. They
 * minimise a convex quadratic, here by the active-set method of Lawson and Hanson. Every round
 * lowers it, so none repeats however nearly singular Σ is. Each call starts from the last one's
 * corrections.
 */
final class BoundedShift {

  private static final int FIRST_BATCH = 8;
  private static final double TOLERANCE = 1e-11;

  private final double[] mean;
  private final Covariance covariance;
  private final double[] lower;
  private final double[] upper;
  private double[] weights;
  private double[] spreadWeights;

  /**
   * By entry: 1 if it is pinned to its lower bound, −1 if to its upper one, and 0 if it is free.
   */
  private final int[] sides;

  /** By entry; each is zero or has the sign of its side. */
  private final double[] corrections;

  private BlockCholesky pinned;

  /**
   * A shifted mean.
   *
   * @param point the mean after the shift, inside the bounds
   * @param length the Euclidean norm of v
   * @param variance vᵀΣv
   * @param linearValue v·mean plus what the corrections are worth at the bounds; adding the set's
   *     support in the direction v gives a bound on the worst case
   */
  record Result(double[] point, double length, double variance, double linearValue) {}

  /** Its weights start as zeros. */
  BoundedShift(double[] mean, Covariance covariance, double[] lower, double[] upper) {
    this.mean = mean;
    this.covariance = covariance;
    this.lower = lower;
    this.upper = upper;
    weights = new double[mean.length];
    spreadWeights = new double[mean.length];
    sides = new int[mean.length];
    corrections = new double[mean.length];
    pinned = new BlockCholesky(covariance, 0);
  }

  BoundedShift turnTo(double[] newWeights) {
    weights = newWeights;
    spreadWeights = covariance.times(newWeights);
    return this;
  }

  /** The variance along the uncorrected weights. */
  double weightsVariance() {
    return Math.max(0, Vectors.dot(weights, spreadWeights));
  }

  /** The scale may be zero only where the ridge alone moves no entry past a bound. */
  Result shift(double scale, double ridge) {
    if (scale > 0 && Math.abs(ridge / scale - pinned.ridge()) > TOLERANCE * pinned.ridge()) {
      int[] entries = pinned.entries();
      pinned = new BlockCholesky(covariance, ridge / scale);
      Arrays.stream(entries).forEach(pinned::add);
    }
    int batch = FIRST_BATCH;
    for (int round = 0; ; round++) {
      int dropped = settle(scale);
      double[] direction = Vectors.plus(weights, corrections);
      double[] spread = spreadWeights.clone();
      for (int i : pinned.entries()) {
        Vectors.addScaled(spread, corrections[i], covariance.rows()[i]);
      }
      double[] point = mean.clone();
      Vectors.addScaled(point, scale, spread);
      Vectors.addScaled(point, ridge, direction);
      // Many entries join at once while they stay pinned, and few once they push each other out.
      batch = Math.min(mean.length, Math.max(1, 2 * (batch - dropped)));
      int[] outside = farthestOutside(point, batch);
      // Rounding errors can keep the rounds from ending, so they have a limit. The result's value
      // is a true bound even then.
      if (outside.length == 0 || round > 100 + 3 * mean.length) {
        return result(point, direction, spread);
      }
      for (int i : outside) {
        sides[i] = point[i] < lower[i] ? 1 : -1;
        pinned.add(i);
      }
    }
  }

  private int[] farthestOutside(double[] point, int most) {
    IntToDoubleFunction excess = i -> Math.max(lower[i] - point[i], point[i] - upper[i]);
    return IntStream.range(0, point.length)
        .filter(
            i -> sides[i] == 0 && excess.applyAsDouble(i) > TOLERANCE * (1 + Math.abs(point[i])))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -excess.applyAsDouble(i)))
        .limit(most)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * Moves the corrections toward those that put every pinned entry on its bound, and frees an entry
   * whose correction would change its sign on the way. Returns how many it freed.
   */
  private int settle(double scale) {
    for (int dropped = 0; ; dropped++) {
      int[] entries = pinned.entries();
      double[] missing = new double[entries.length];
      for (int k = 0; k < entries.length; k++) {
        int i = entries[k];
        missing[k] = (bound(i) - mean[i]) / scale - spreadWeights[i] - pinned.ridge() * weights[i];
      }
      double[] target = pinned.solve(missing);
      double step = 1;
      int blocking = -1;
      for (int k = 0; k < entries.length; k++) {
        int i = entries[k];
        if (sides[i] * target[k] < 0 && lower[i] < upper[i]) {
          double reach = Math.max(0, corrections[i] / (corrections[i] - target[k]));
          if (reach <= step) {
            step = reach;
            blocking = k;
          }
        }
      }
      for (int k = 0; k < entries.length; k++) {
        corrections[entries[k]] = (1 - step) * corrections[entries[k]] + step * target[k];
      }
      if (blocking < 0) {
        return dropped;
      }
      corrections[entries[blocking]] = 0;
      sides[entries[blocking]] = 0;
      pinned.remove(blocking);
    }
  }

  private double bound(int entry) {
    return sides[entry] > 0 ? lower[entry] : upper[entry];
  }

  private Result result(double[] point, double[] direction, double[] spread) {
    double linearValue = Vectors.dot(direction, mean);
    for (int i : pinned.entries()) {
      double rest = -corrections[i];
      linearValue += rest * (rest > 0 && upper[i] < Double.POSITIVE_INFINITY ? upper[i] : lower[i]);
      point[i] = bound(i);
    }
    for (int i = 0; i < point.length; i++) {
      point[i] = Math.max(lower[i], Math.min(upper[i], point[i]));
    }
    return new Result(
        point,
        Math.sqrt(Vectors.dot(direction, direction)),
        Math.max(0, Vectors.dot(direction, spread)),
        linearValue);
  }
}
