package org.taxidispatch.core.evaluation;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.math.Vectors;

/**
 * The change in a mean against a baseline, as a share of the baseline, with a 95% interval. NaN
 * where it cannot be told.
 */
public record PairedChange(double change, double low, double high) {
  public static final PairedChange UNKNOWN = new PairedChange(Double.NaN, Double.NaN, Double.NaN);

  /**
   * Student's interval on the daily differences, which cancel what a day does to every policy
   * alike.
   */
  public static PairedChange of(Map<LocalDate, Double> values, Map<LocalDate, Double> baseline) {
    List<LocalDate> days = values.keySet().stream().filter(baseline::containsKey).sorted().toList();
    double[] base =
        days.stream().mapToDouble(day -> baseline.getOrDefault(day, Double.NaN)).toArray();
    double[] differences =
        days.stream().mapToDouble(day -> values.getOrDefault(day, Double.NaN)).toArray();
    Vectors.addScaled(differences, -1, base);
    double scale = StatUtils.mean(base);
    if (!(scale > 0)) {
      return UNKNOWN;
    }
    double mean = StatUtils.mean(differences);
    double margin =
        days.size() < 2
            ? Double.NaN
            : new TDistribution(days.size() - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(StatUtils.variance(differences) / days.size());
    return new PairedChange(mean / scale, (mean - margin) / scale, (mean + margin) / scale);
  }

  /** Whether the interval leaves out zero. */
  public boolean isClear() {
    return low > 0 || high < 0;
  }
}
