package org.taxidispatch.core.foundations.sets;

import java.util.function.Function;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.Require;

/**
 * The means of all distributions that the distributionally robust model allows: an ellipsoid cut by
 * a box. Cost is linear in demand, so the worst mean is the worst distribution.
 */
public final class MomentSet implements UncertaintySet {
  private final int dimension;
  private final CutEllipsoid means;

  public MomentSet(
      double[] mean, Covariance covariance, double gamma1, double gamma2, BoxSet support) {
    Require.nonNegative("mean", mean);
    Require.size("covariance", covariance.dimension(), mean.length);
    Require.size("upper", support.dimension(), mean.length);
    Require.nonNegative("gamma1", gamma1);
    Require.nonNegative("gamma2", gamma2);
    dimension = mean.length;
    means =
        new CutEllipsoid(
            mean,
            covariance,
            covariance.leastRidge(),
            Math.sqrt(Math.min(gamma1, gamma2)),
            support.lower(),
            support.upper());
    if (means.isEmpty()) {
      throw new InputException(
          "the set is empty: no demand between lower and upper is close enough to the mean; widen"
              + " the bounds, or raise gamma1 and gamma2.");
    }
  }

  @Override
  public WorstCase worstCase(double[] weights) {
    return means.worstCase(weights);
  }

  @Override
  public Function<double[], WorstCase> worstCases() {
    return means.worstCases();
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double demandCeiling() {
    return means.ceiling();
  }
}
