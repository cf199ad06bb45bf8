package org.taxidispatch.core.learning.bootstrap;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;

/** Whether a sample of some days and entries is large enough for what each kind of set promises. */
record Guarantee(int days, int entries, BootstrapOptions options) {
  /**
   * Order statistics that exist are exact. But replicates that draw more days than there are would
   * narrow any set without new evidence.
   */
  boolean ofRanges() {
    return options.draws(days) <= days;
  }

  /**
   * The cone rests on the bounds of Shawe-Taylor and Cristianini (2003), which ask for a least
   * number of days. Replicates cannot leave the span of the days, so they must also span every
   * entry.
   */
  boolean ofCone(Moments moments) {
    double significance = options.significance();
    return ofRanges()
        && days > Math.pow(2 + Math.sqrt(2 * Math.log(2 / significance)), 2)
        && moments.shrinkage == 0
        && options.replicates() * significance >= 1;
  }

  /**
   * The moment set also inverts the covariance, and the bootstrap does not see the error of that.
   * On normal days it gives a χ² quantile, where the true mean's distance has Hotelling's
   * distribution. The mean may then fall outside at most twice as often as stated.
   */
  boolean ofMoments(Moments moments) {
    if (!ofCone(moments)) {
      return false;
    }
    double gamma1 =
        new ChiSquaredDistribution(entries).inverseCumulativeProbability(1 - options.significance())
            / days;
    double held =
        new FDistribution(entries, days - entries)
            .cumulativeProbability(gamma1 * (days - entries) / entries);
    return 1 - held <= 2 * options.significance();
  }
}
