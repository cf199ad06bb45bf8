package org.taxidispatch.solver.interior;

import java.util.EnumSet;
import org.taxidispatch.core.foundations.model.BalancingEngine;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.foundations.model.PriceBound;
import org.taxidispatch.core.foundations.sets.BudgetSet;

/** Follows the central path until a feasible plan and a bound from its prices are close enough. */
public record InteriorPointEngine(double gap) implements BalancingEngine {
  public static final String NAME = "fast";

  /** With fewer pools, factoring the whole matrix is as quick as sweeping. */
  private static final int LEAST_POOLS_TO_SWEEP = 300;

  /**
   * Once the products are as low as they need go, inexact steps that leave a gap will not close it.
   */
  private static final int MOST_STALLED_SWEEPS = 2;

  /** If exact steps from there do not close it either, the next attempt starts afresh. */
  private static final int MOST_STALLED_STEPS = MOST_STALLED_SWEEPS + 3;

  /** One way to follow the path. Each is tried in turn, until the gap closes. */
  private enum Attempt {
    SWEPT(CentralPath.StepRule.LONG_STEPS, 50),
    LONG_STEPS(CentralPath.StepRule.LONG_STEPS, 100),
    SHORT_STEPS(CentralPath.StepRule.SHORT_STEPS, 100);

    final CentralPath.StepRule stepRule;
    final int mostSteps;

    Attempt(CentralPath.StepRule stepRule, int mostSteps) {
      this.stepRule = stepRule;
      this.mostSteps = mostSteps;
    }
  }

  @Override
  public Plan solve(BalancingProblem problem) {
    Flows staying = problem.staying();
    WorstCaseOracle oracle =
        problem.demand() instanceof BudgetSet budgeted
            ? new BudgetSetOracle(budgeted, problem.objective().beta())
            : new SmoothSetOracle(problem.demand(), problem.objective().weights(staying.supply()));
    Plan best = new Plan(staying, problem.cost(staying), 0, NAME, false);
    // Budgets are found from differences between solves, which must then be exact.
    boolean sweeps =
        problem.classes().size() * problem.horizon().dimension() >= LEAST_POOLS_TO_SWEEP
            && !(oracle instanceof BudgetSetOracle);
    for (Attempt attempt :
        EnumSet.range(sweeps ? Attempt.SWEPT : Attempt.LONG_STEPS, Attempt.SHORT_STEPS)) {
      if (best.gap() <= gap) {
        break;
      }
      try (Network network = new Network(problem.classes(), problem.horizon())) {
        if (network.arcs == 0) {
          return best.improvedBy(staying, best.cost(), best.cost());
        }
        best = follow(problem, oracle, network, attempt, best, staying.supply());
      }
    }
    return best;
  }

  /** Improves a plan by one attempt. */
  private Plan follow(
      BalancingProblem problem,
      WorstCaseOracle oracle,
      Network network,
      Attempt attempt,
      Plan start,
      double[] vacantIfStaying) {
    Plan best = start;
    BalanceModel model = new BalanceModel(problem, oracle);
    boolean swept = attempt == Attempt.SWEPT;
    boolean near = swept && FarArcs.areWorthLeavingOut(network);
    try (CentralPath path = new CentralPath(network, model, vacantIfStaying, swept, near)) {
      int stalledSteps = 0;
      for (int step = 1;
          best.gap() > gap && step <= attempt.mostSteps && stalledSteps < MOST_STALLED_STEPS;
          step++) {
        if (stalledSteps >= MOST_STALLED_SWEEPS) {
          path.stopSweeping();
        }
        if (!path.step(attempt.stepRule, 0.01 * gap * best.lowerBound())) {
          break;
        }
        if (swept && path.products() < 0.02 * gap * best.lowerBound()) {
          stalledSteps++;
        }
        // Working out the plan and its bound costs about half a step, so it is put off until the
        // gap may be closed.
        if (path.products() < 2 * gap * best.cost() || step % 25 == 0) {
          Flows flows = Flows.following(problem.classes(), problem.horizon(), path.proportions());
          best =
              best.improvedBy(
                  flows,
                  problem.cost(flows),
                  PriceBound.of(problem, oracle.demand(), model.prices()));
        }
      }
    }
    return best;
  }
}
