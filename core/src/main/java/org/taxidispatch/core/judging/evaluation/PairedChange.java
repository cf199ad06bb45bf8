package org.taxidispatch.core.judging.evaluation;

import java.time.LocalDate;
import java.util.Map;

/**
 * The change in a mean against a baseline, as a share of the baseline, with a 95% interval. NaN
 * where it cannot be told.
 */
public record PairedChange(double change, double low, double high) {
  public static final PairedChange UNKNOWN = new PairedChange(Double.NaN, Double.NaN, Double.NaN);

  /**
   * Student's interval for the logarithm of the ratio of the two means, by the delta method.
   * Pairing by day cancels what a day does to every policy alike, and a positive figure never falls
   * by 100% or more.
   */
  public static PairedChange of(DailyValues values, DailyValues baseline) {
    double scale = values.plus(0, baseline, 1).mean();
    if (!(scale > 0)) {
      return UNKNOWN;
    }
    double ratio = values.plus(1, baseline, 0).mean() / scale;
    double margin = values.plus(1, baseline, -ratio).margin() / scale;
    // A mean can be zero, or less as a profit can, and then has no logarithm.
    return ratio > 0
        ? new PairedChange(
            ratio - 1, ratio * Math.exp(-margin / ratio) - 1, ratio * Math.exp(margin / ratio) - 1)
        : new PairedChange(ratio - 1, ratio - margin - 1, ratio + margin - 1);
  }

  public static PairedChange of(Map<LocalDate, Double> values, Map<LocalDate, Double> baseline) {
    return of(DailyValues.of(values), DailyValues.of(baseline));
  }

  /** Whether the interval leaves out zero. */
  public boolean isClear() {
    return low > 0 || high < 0;
  }
}
