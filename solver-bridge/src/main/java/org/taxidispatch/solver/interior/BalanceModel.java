package org.taxidispatch.solver.interior;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Objective;

/**
 * The papers' imbalance cost. Supply is {@code level − shortfall}, with level ≥ 1 and shortfall ≥
 * 0.
 *
 * <p>The level's optimality condition is written as a product, level·marginal =
 * α·β·demand·level^−α. Its right side hardly moves, so Newton's method takes long steps where the
 * plain gradient would overshoot.
 */
final class BalanceModel {
  private final Objective objective;
  private final Horizon horizon;
  private final WorstCaseOracle oracle;
  private final double penalty;
  private final int nodes;
  private final ComplementaryPairs level;
  private final ComplementaryPairs surplus;
  private final ComplementaryPairs shortfall;
  private final double[] levelSlope;
  private final double[] curvature;

  /** How much the cost of one request falls as the supply's level rises by one vehicle. */
  private final double[] worthSlope;

  BalanceModel(BalancingProblem problem, WorstCaseOracle oracle) {
    objective = problem.objective();
    horizon = problem.horizon();
    this.oracle = oracle;
    // With a smaller penalty, it would pay to raise the level and the shortfall together, which
    // counts vehicles that do not exist.
    penalty =
        Math.max(
            Math.max(1e-9, objective.shortfallPenalty()),
            objective.alpha() * objective.beta() * oracle.mostDemand());
    nodes = horizon.dimension();
    level = new ComplementaryPairs(nodes);
    surplus = new ComplementaryPairs(nodes);
    shortfall = new ComplementaryPairs(nodes);
    levelSlope = new double[nodes];
    curvature = new double[nodes];
    worthSlope = new double[nodes];
  }

  /** One price a slot, as if moves were free. */
  double[] firstPrices(double[] vacant) {
    double[] prices = new double[nodes];
    for (int slot = 0; slot < horizon.slots(); slot++) {
      int start = horizon.offset(slot);
      int end = start + horizon.regions(slot);
      double demand = Arrays.stream(oracle.demand(), start, end).average().orElseThrow();
      double supply = Math.max(1, Arrays.stream(vacant, start, end).average().orElseThrow());
      double price =
          objective.alpha() * objective.beta() * demand * objective.weight(supply) / supply;
      Arrays.fill(prices, start, end, Math.min(penalty / 2, price + 0.1));
    }
    return prices;
  }

  /** Sets the variables for a first point, with products near the barrier. */
  void start(double[] supply, double[] prices, double barrier) {
    for (int node = 0; node < nodes; node++) {
      shortfall.dual[node] = penalty - prices[node];
      shortfall.primal[node] = Math.max(barrier / shortfall.dual[node], 1.1 - supply[node]);
      level.primal[node] = supply[node] + shortfall.primal[node];
      surplus.primal[node] = level.primal[node] - 1;
      surplus.dual[node] = Math.min(prices[node] / 2, barrier / surplus.primal[node]);
      level.dual[node] = prices[node] - surplus.dual[node];
    }
    oracle.start(objective.weights(level.primal), barrier);
  }

  /** The variables that must stay positive. */
  List<ComplementaryPairs> variables() {
    return Stream.concat(Stream.of(level, surplus, shortfall), oracle.variables().stream())
        .toList();
  }

  double[] supply() {
    double[] supply = level.primal.clone();
    Vectors.addScaled(supply, -1, shortfall.primal);
    return supply;
  }

  double[] prices() {
    double[] prices = level.dual.clone();
    Vectors.addScaled(prices, 1, surplus.dual);
    return prices;
  }

  /**
   * Aims the variables at optimality, and returns how far each supply falls as its price rises by
   * one.
   */
  double[] linearise() {
    double[] weights = objective.weights(level.primal);
    double[] rise = oracle.linearise(weights);
    double[] demand = oracle.demand();
    surplus.aimAtZero();
    shortfall.aimAtZero();
    double[] give = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      double product = objective.alpha() * objective.beta() * demand[node] * weights[node];
      level.wanted[node] = product - level.primal[node] * level.dual[node];
      worthSlope[node] = objective.alpha() * objective.beta() * weights[node] / level.primal[node];
      levelSlope[node] =
          level.dual[node]
              + objective.alpha() * product / level.primal[node]
              + level.primal[node] * worthSlope[node] * worthSlope[node] * rise[node];
      curvature[node] =
          levelSlope[node] / level.primal[node] + surplus.dual[node] / surplus.primal[node];
      give[node] = 1 / curvature[node] + shortfall.primal[node] / shortfall.dual[node];
    }
    return give;
  }

  /**
   * Fills in the variables' step. Its last call of the function is for the step to take.
   *
   * @param priceStepFor from how each supply would change if prices held, to how they change
   */
  void findStep(UnaryOperator<double[]> priceStepFor) {
    oracle.findStep(demandDrift -> follow(demandDrift, priceStepFor));
  }

  /** Fills in the step that goes with a drift of demand, and returns that of each worth. */
  private double[] follow(double[] demandDrift, UnaryOperator<double[]> priceStepFor) {
    double[] levelPush = new double[nodes];
    double[] push = new double[nodes];
    double[] drift = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      levelPush[node] =
          level.wanted[node] / level.primal[node] + worthSlope[node] * demandDrift[node];
      push[node] = levelPush[node] + surplus.wanted[node] / surplus.primal[node];
      drift[node] = push[node] / curvature[node] - shortfall.wanted[node] / shortfall.dual[node];
    }
    double[] priceStep = priceStepFor.apply(drift);
    double[] worthStep = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      double step = (push[node] - priceStep[node]) / curvature[node];
      level.primalStep[node] = step;
      surplus.primalStep[node] = step;
      level.dualStep[node] = levelPush[node] - levelSlope[node] * step / level.primal[node];
      surplus.dualStep[node] = priceStep[node] - level.dualStep[node];
      shortfall.dualStep[node] = -priceStep[node];
      shortfall.primalStep[node] =
          (shortfall.wanted[node] + shortfall.primal[node] * priceStep[node])
              / shortfall.dual[node];
      worthStep[node] = -worthSlope[node] * step;
    }
    return worthStep;
  }

  /** The sum of the products that vanish at the optimum, after steps of these lengths. */
  double productsAfter(double primalLength, double dualLength) {
    double products =
        surplus.productsAfter(primalLength, dualLength)
            + shortfall.productsAfter(primalLength, dualLength);
    for (ComplementaryPairs pairs : oracle.variables()) {
      products += pairs.productsAfter(primalLength, dualLength);
    }
    return products;
  }
}
