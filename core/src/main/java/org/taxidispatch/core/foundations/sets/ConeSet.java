package org.taxidispatch.core.foundations.sets;

import java.util.stream.IntStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.Require;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * The second-order cone set: r = mean + y + Cᵀw ≥ 0, with ‖y‖ ≤ meanRadius, ‖w‖ ≤ radius and CᵀC =
 * covariance + covarianceRadius·I.
 *
 * @param meanRadius Γ1
 * @param covarianceRadius Γ2
 */
public record ConeSet(
    double[] mean, Covariance covariance, double meanRadius, double covarianceRadius, double radius)
    implements UncertaintySet {
  private static final int MAX_ROUNDS = 2000;
  private static final double TOLERANCE = 1e-11;

  public ConeSet {
    Require.nonNegative("mean", mean);
    Require.size("covariance", covariance.dimension(), mean.length);
    Require.nonNegative("gamma1", meanRadius);
    Require.nonNegative("gamma2", covarianceRadius);
    Require.nonNegative("radius", radius);
  }

  /** The radius whose worst case is exceeded with a chance of at most epsilon. */
  public static double radiusFor(double epsilon) {
    if (!(epsilon > 0 && epsilon <= 1)) {
      throw new InputException("epsilon is " + epsilon + "; give a chance above 0 and at most 1.");
    }
    return Math.sqrt(1 / epsilon - 1);
  }

  /**
   * Without the bound at zero the worst case has a closed form, which the first round gives. More
   * rounds follow only if that has negative demand.
   */
  @Override
  public WorstCase worstCase(double[] weights) {
    double[] unbounded = Vectors.filled(mean.length, Double.POSITIVE_INFINITY);
    if (meanRadius == 0) {
      return new CutEllipsoid(mean, covariance, ridge(), radius, new double[mean.length], unbounded)
          .worstCase(weights);
    }
    BoundedShift shift =
        new BoundedShift(mean, covariance, new double[mean.length], unbounded).turnTo(weights);
    double length = Math.sqrt(Vectors.dot(weights, weights));
    double deviation = deviation(shift.weightsVariance(), length);
    for (int round = 1; ; round++) {
      double scale = radius / deviation;
      BoundedShift.Result result = shift.shift(scale, meanRadius / length + scale * ridge());
      double nextDeviation = deviation(result.variance(), result.length());
      double overshoot = Math.max(result.length() / length, nextDeviation / deviation);
      length = result.length();
      deviation = nextDeviation;
      // If the point lies outside the set, it is pulled back toward the mean until it is inside.
      double kept = 1 / Math.max(1, overshoot);
      double[] demand = Vectors.scaled(kept, result.point());
      Vectors.addScaled(demand, 1 - kept, mean);
      double value = result.linearValue() + meanRadius * length + radius * deviation;
      if (value - Vectors.dot(demand, weights) <= TOLERANCE * value || round == MAX_ROUNDS) {
        return new WorstCase(demand, value);
      }
    }
  }

  private double deviation(double variance, double length) {
    return Math.sqrt(variance + ridge() * length * length);
  }

  private double ridge() {
    return Math.max(covarianceRadius, covariance.leastRidge());
  }

  @Override
  public int dimension() {
    return mean.length;
  }

  @Override
  public double demandCeiling() {
    double ridge = ridge();
    return IntStream.range(0, mean.length)
        .mapToDouble(
            i ->
                mean[i]
                    + meanRadius
                    + radius * Math.sqrt(Math.max(0, covariance.rows()[i][i]) + ridge))
        .max()
        .orElse(0);
  }
}
