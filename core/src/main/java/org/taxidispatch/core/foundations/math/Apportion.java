package org.taxidispatch.core.foundations.math;

import java.util.Arrays;

/** Splits a whole number in proportion to weights, by largest remainders. */
public final class Apportion {
  private Apportion() {}

  /** Whole shares that sum to the total; equal ones if every weight is zero. */
  public static double[] among(double[] weights, long total) {
    double sum = Vectors.sum(weights);
    double[] exact = new double[weights.length];
    Arrays.setAll(exact, i -> total * (sum > 0 ? weights[i] / sum : 1.0 / weights.length));
    double[] whole = new double[weights.length];
    Arrays.setAll(whole, i -> Math.floor(exact[i]));
    long spare = Math.min(whole.length, total - Math.round(Vectors.sum(whole)));
    if (spare <= 0) {
      return whole;
    }
    double[] remainders = new double[whole.length];
    Arrays.setAll(remainders, i -> exact[i] - whole[i]);
    double[] sorted = remainders.clone();
    Arrays.sort(sorted);
    int first = sorted.length - (int) spare;
    double least = sorted[first];
    // Of those with the least remainder that still gains, the earliest do.
    int ties = 0;
    while (first + ties < sorted.length && sorted[first + ties] == least) {
      ties++;
    }
    for (int i = 0; i < whole.length; i++) {
      if (remainders[i] > least || (remainders[i] == least && ties-- > 0)) {
        whole[i]++;
      }
    }
    return whole;
  }
}
