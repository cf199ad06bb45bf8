package org.taxidispatch.solver.scip;

import com.google.ortools.linearsolver.MPSolver;
import org.taxidispatch.core.foundations.model.BalancingEngine;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.foundations.sets.WorstCase;

/** Solves and tightens a relaxation until its value meets the true cost of its flows. */
public record ScipEngine(double gap) implements BalancingEngine {
  public static final String NAME = "scip";
  private static final int MAX_ROUNDS = 300;

  @Override
  public Plan solve(BalancingProblem problem) {
    Flows staying = problem.staying();
    WorstCase worst = problem.worstCase(staying);
    Plan best = new Plan(staying, problem.cost(staying, worst), 0, NAME, false);
    try (Scip scip = new Scip()) {
      Relaxation relaxation = new Relaxation(scip, problem, worst.demand());
      for (int round = 0; round < MAX_ROUNDS; round++) {
        MPSolver.ResultStatus status = scip.minimise();
        if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
          break;
        }
        Flows flows =
            Flows.following(problem.classes(), problem.horizon(), relaxation.proportions());
        worst = problem.worstCase(flows);
        best = best.improvedBy(flows, problem.cost(flows, worst), scip.lowerBound());

        if (best.gap() <= gap || !relaxation.tighten(worst.demand(), gap * best.cost())) {
          break;
        }
      }
    }
    return best;
  }
}
