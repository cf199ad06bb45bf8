package org.taxidispatch.core.judging.evaluation;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A mean over days, with a 95% interval. The interval is NaN where it cannot be told. */
public record DailyMean(double mean, double low, double high) {
  /** Days whose figure is not known are left out. */
  public static DailyMean of(DoubleStream daily) {
    double[] values = daily.filter(Double::isFinite).toArray();
    double mean = StatUtils.mean(values);
    double margin = margin(values);
    return new DailyMean(mean, mean - margin, mean + margin);
  }

  public static DailyMean of(DailyValues daily) {
    double margin = daily.margin();
    return new DailyMean(daily.mean(), daily.mean() - margin, daily.mean() + margin);
  }

  /** Half the width of the interval of some values' mean. */
  static double margin(double[] values) {
    return values.length < 2
        ? Double.NaN
        : studentFactor(values.length - 1) * Math.sqrt(StatUtils.variance(values) / values.length);
  }

  static double studentFactor(int degreesOfFreedom) {
    return new TDistribution(degreesOfFreedom).inverseCumulativeProbability(0.975);
  }

  /**
   * For a figure that cannot be negative: the interval of its logarithm, which stays above zero.
   */
  public DailyMean ofPositive() {
    double factor = Math.exp((high - mean) / mean);
    return mean > 0 ? new DailyMean(mean, mean / factor, mean * factor) : this;
  }

  /** Whether the interval leaves out zero. */
  public boolean isClear() {
    return low > 0 || high < 0;
  }
}
