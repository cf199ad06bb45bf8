package org.taxidispatch.core.judging.trial;

import org.apache.commons.math3.distribution.TDistribution;

/**
 * One measure under each arm, at equal forecast demand.
 *
 * @param error the standard error of the difference; NaN if an arm has nothing to measure
 * @param freedom its degrees of freedom
 */
public record Estimate(double first, double second, double error, int freedom) {
  public double difference() {
    return second - first;
  }

  /** The low end of the difference's 95% interval. */
  public double low() {
    return difference() - margin(error, freedom);
  }

  public double high() {
    return difference() + margin(error, freedom);
  }

  /** Whether the interval leaves out 0. */
  public boolean isClear() {
    return low() > 0 || high() < 0;
  }

  private static double margin(double error, int freedom) {
    return error * new TDistribution(freedom).inverseCumulativeProbability(0.975);
  }
}
