package org.taxidispatch.core.foundations.sets;

import java.util.function.Function;

/** A convex set of demand vectors, one entry per slot and region of a window. Immutable. */
public interface UncertaintySet {
  /** The member that maximises its inner product with these positive weights. */
  WorstCase worstCase(double[] weights);

  /**
   * The same for one thread that asks about a series of like weights. It may start each search from
   * the last.
   */
  default Function<double[], WorstCase> worstCases() {
    return this::worstCase;
  }

  int dimension();

  /** A number that no entry of any member exceeds. */
  double demandCeiling();
}
