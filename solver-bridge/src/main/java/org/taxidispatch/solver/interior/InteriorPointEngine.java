package org.taxidispatch.solver.interior;

import java.util.EnumSet;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.Engine;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Flows;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.PriceBound;
import org.taxidispatch.core.model.ShortfallProblem;
import org.taxidispatch.core.model.ShortfallSolver;
import org.taxidispatch.core.sets.BudgetSet;

/** Follows the central path until a feasible plan and a bound from its prices are close enough. */
public record InteriorPointEngine(double gap) implements Engine, ShortfallSolver {
  public static final String NAME = "fast";

  /** With fewer nodes, factoring the whole matrix is as quick as sweeping. */
  private static final int LEAST_NODES_TO_SWEEP = 300;

  /** One way to follow the path. Each is tried in turn, until the gap closes. */
  private enum Attempt {
    SWEPT(CentralPath.Pace.BOLD, 50),
    BOLD(CentralPath.Pace.BOLD, 100),
    CAREFUL(CentralPath.Pace.CAREFUL, 100);

    final CentralPath.Pace pace;
    final int mostSteps;

    Attempt(CentralPath.Pace pace, int mostSteps) {
      this.pace = pace;
      this.mostSteps = mostSteps;
    }
  }

  /** For a fleet of one class. */
  @Override
  public Plan solve(BalancingProblem problem) {
    Flows staying = Flows.staying(problem.fleet(), problem.horizon());
    Rival rival =
        problem.demand() instanceof BudgetSet budgeted
            ? new BudgetRival(budgeted, problem.objective().beta())
            : new FollowingRival(problem.demand(), problem.objective().weights(staying.supply()));
    return follow(
        problem.fleet(),
        problem.horizon(),
        staying,
        () -> new BalanceModel(problem, rival),
        problem::cost,
        prices -> PriceBound.of(problem, rival.demand(), prices),
        // Budgets are found from differences between solves, which must then be exact.
        !(rival instanceof BudgetRival));
  }

  @Override
  public Plan solve(ShortfallProblem problem) {
    return follow(
        problem.fleet(),
        problem.horizon(),
        Flows.staying(problem.fleet(), problem.horizon()),
        () -> new ScarfModel(problem),
        problem::cost,
        problem::bound,
        true);
  }

  private Plan follow(
      FleetState fleet,
      Horizon horizon,
      Flows staying,
      Supplier<SupplyModel> models,
      ToDoubleFunction<Flows> cost,
      ToDoubleFunction<double[]> bound,
      boolean maySweep) {
    Plan best = new Plan(staying, cost.applyAsDouble(staying), 0, NAME, false);
    try (Network network = new Network(fleet, horizon)) {
      if (network.arcs == 0) {
        return best.improvedBy(staying, best.cost(), best.cost());
      }
      for (Attempt attempt :
          maySweep && network.nodes >= LEAST_NODES_TO_SWEEP
              ? EnumSet.allOf(Attempt.class)
              : EnumSet.of(Attempt.BOLD, Attempt.CAREFUL)) {
        if (best.gap() <= gap) {
          break;
        }
        SupplyModel model = models.get();
        try (CentralPath path =
            new CentralPath(network, model, staying.supply(), attempt == Attempt.SWEPT)) {
          for (int step = 1; best.gap() > gap && step <= attempt.mostSteps; step++) {
            if (!path.step(attempt.pace, 0.01 * gap * best.lowerBound())) {
              break;
            }
            // Certifying costs about half a step, so it waits until it may succeed.
            if (path.products() < 2 * gap * best.cost() || step % 25 == 0) {
              Flows flows = Flows.following(fleet, horizon, path.proportions());
              best =
                  best.improvedBy(
                      flows, cost.applyAsDouble(flows), bound.applyAsDouble(model.prices()));
            }
          }
        }
      }
    }
    return best;
  }
}
