package org.taxidispatch.solver.interior;

import org.taxidispatch.core.foundations.math.Vectors;

/**
 * The dual values from which any arc's reduced cost follows, or a step in them.
 *
 * @param vacant what a vacant seat in each pool will cost from there on, in km
 * @param arriving the same for a seat that has just moved to each pool
 */
record SeatValues(double[] vacant, double[] arriving) {
  SeatValues(int pools) {
    this(new double[pools], new double[pools]);
  }

  double reducedCost(double km, int from, int to) {
    return km + arriving[to] - vacant[from];
  }

  void advance(double length, SeatValues step) {
    Vectors.addScaled(vacant, length, step.vacant);
    Vectors.addScaled(arriving, length, step.arriving);
  }
}
