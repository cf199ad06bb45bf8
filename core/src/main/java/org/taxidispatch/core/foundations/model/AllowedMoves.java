package org.taxidispatch.core.foundations.model;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.Require;

/**
 * The moves that are allowed in one slot.
 *
 * @param neededKm the limit that this city needs in order to link its regions, to which an {@code
 *     auto} limit is raised; 0 if the usual limit links them
 */
public record AllowedMoves(double[][] distanceKm, double maxMoveKm, double neededKm)
    implements Serializable {
  public AllowedMoves(double[][] distanceKm, double maxMoveKm) {
    this(distanceKm, maxMoveKm, 0);
  }

  public AllowedMoves {
    if (distanceKm.length == 0) {
      throw new InputException("distanceKm is empty; give a row for each region.");
    }
    Require.nonNegative("distanceKm", distanceKm, distanceKm.length, distanceKm.length);
    Require.nonNegative("maxMoveKm", maxMoveKm);
  }

  public int regions() {
    return distanceKm.length;
  }

  public boolean allows(int from, int to) {
    return from == to || distanceKm[from][to] <= maxMoveKm;
  }

  /**
   * What each move costs, given its km. Staying is free, and a move that is too long is infinite.
   */
  public double[][] costs(DoubleUnaryOperator ofKm) {
    double[][] costs = new double[regions()][regions()];
    for (int from = 0; from < costs.length; from++) {
      for (int to = 0; to < costs.length; to++) {
        if (from != to) {
          costs[from][to] =
              allows(from, to)
                  ? ofKm.applyAsDouble(distanceKm[from][to])
                  : Double.POSITIVE_INFINITY;
        }
      }
    }
    return costs;
  }

  /** For each origin, the least sum of a move's km and the cost of arriving at its end. */
  public double[] cheapest(double[] arriving) {
    double[] cheapest = new double[arriving.length];
    for (int from = 0; from < arriving.length; from++) {
      double[] km = distanceKm[from];
      double best = Double.POSITIVE_INFINITY;
      for (int to = 0; to < arriving.length; to++) {
        double value = km[to] + arriving[to];
        if (value < best && allows(from, to)) {
          best = value;
        }
      }
      cheapest[from] = best;
    }
    return cheapest;
  }
}
