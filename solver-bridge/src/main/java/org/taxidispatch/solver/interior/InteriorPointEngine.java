package org.taxidispatch.solver.interior;

import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.Engine;
import org.taxidispatch.core.model.Flows;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.PriceBound;

/** Follows the central path until a feasible plan and a bound from its prices are close enough. */
public record InteriorPointEngine(double gap) implements Engine {
  public static final String NAME = "fast";

  private static final int MAX_STEPS = 150;

  @Override
  public Plan solve(BalancingProblem problem) {
    Flows staying = Flows.staying(problem.fleet(), problem.horizon());
    Plan best = new Plan(staying, problem.cost(staying), 0, NAME, false);
    RivalDemand rival =
        new RivalDemand(problem.demand(), problem.objective().weights(staying.supply()));
    SupplyModel model = new BalanceModel(problem, rival);
    Network network = new Network(problem.fleet(), problem.horizon());
    try (CentralPath path = new CentralPath(network, model, staying.supply())) {
      for (int step = 1; best.gap() > gap && step <= MAX_STEPS; step++) {

        if (!path.step(0.01 * gap * best.lowerBound())) {
          break;
        }
        // Certifying costs about half a step, so it waits until it may succeed.
        if (path.products() < 2 * gap * best.cost() || step % 25 == 0) {
          Flows flows = Flows.following(problem.fleet(), problem.horizon(), path.proportions());
          best =
              best.improvedBy(
                  flows,
                  problem.cost(flows),
                  PriceBound.of(problem, rival.demand(), model.prices()));
        }
      }
    }
    return best;
  }
}
