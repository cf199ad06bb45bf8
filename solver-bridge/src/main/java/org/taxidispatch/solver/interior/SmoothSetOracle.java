package org.taxidispatch.solver.interior;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.sets.UncertaintySet;
import org.taxidispatch.core.foundations.sets.WorstCase;

/**
 * Between steps, moves the demand toward the worst case of the present supply. It stays a mix of
 * members of the set. This suits a worst case that varies smoothly.
 */
final class SmoothSetOracle implements WorstCaseOracle {
  private static final double LEAST_STRIDE = 0.02;

  private final Function<double[], WorstCase> worstCases;
  private final double[] demand;
  private double[] lastMove;
  private double stride = 1;

  SmoothSetOracle(UncertaintySet set, double[] firstWeights) {
    worstCases = set.worstCases();
    demand = worstCases.apply(firstWeights).demand().clone();
    lastMove = new double[demand.length];
  }

  @Override
  public double[] demand() {
    return demand;
  }

  @Override
  public double mostDemand() {
    return Vectors.max(demand);
  }

  @Override
  public double[] linearise(double[] weights) {
    double[] move = worstCases.apply(weights).demand().clone();
    Vectors.addScaled(move, -1, demand);
    double lastSize = Vectors.dot(lastMove, lastMove);
    if (lastSize > 0) {
      // Aitken's acceleration: if a move of the demand undoes the last one, the step was too long,
      // and is shortened.
      double repeated = Vectors.dot(move, lastMove) / lastSize;
      stride = Math.max(LEAST_STRIDE, Math.min(1, stride / Math.max(0.5, 1 - repeated)));
    }
    lastMove = move;
    Vectors.addScaled(demand, stride, move);
    return new double[demand.length];
  }

  @Override
  public void findStep(UnaryOperator<double[]> worthStepFor) {
    double[] unused = worthStepFor.apply(new double[demand.length]);
  }
}
