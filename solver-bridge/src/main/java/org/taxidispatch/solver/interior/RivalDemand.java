package org.taxidispatch.solver.interior;

import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.sets.UncertaintySet;

/**
 * The demand that the interior point plans for. Between steps it moves toward the worst case of the
 * present supply, so the two converge together. It is always a mix of members of the set, and so a
 * member.
 */
final class RivalDemand {
  private static final double LEAST_STRIDE = 0.02;

  private final UncertaintySet set;
  private final double[] demand;
  private double[] lastMove;
  private double stride = 1;

  RivalDemand(UncertaintySet set, double[] firstWeights) {
    this.set = set;
    demand = set.worstCase(firstWeights).demand().clone();
    lastMove = new double[demand.length];
  }

  double[] demand() {
    return demand;
  }

  double[] respond(double[] weights) {
    double[] move = set.worstCase(weights).demand().clone();
    Vectors.addScaled(move, -1, demand);
    double lastSize = Vectors.dot(lastMove, lastMove);
    if (lastSize > 0) {
      // Aitken's rule: a move that undoes the last one shows that the stride was too long.
      double repeated = Vectors.dot(move, lastMove) / lastSize;
      stride = Math.max(LEAST_STRIDE, Math.min(1, stride / Math.max(0.5, 1 - repeated)));
    }
    lastMove = move;
    Vectors.addScaled(demand, stride, move);
    return demand;
  }
}
