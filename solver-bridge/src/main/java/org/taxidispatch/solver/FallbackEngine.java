package org.taxidispatch.solver;

import org.taxidispatch.core.foundations.model.BalancingEngine;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.foundations.sets.BudgetSet;
import org.taxidispatch.core.foundations.sets.Polytope;

/**
 * Tries a fast engine first. A slower, general one takes general polytopes, and any problem whose
 * gap the first does not close.
 */
record FallbackEngine(BalancingEngine fast, BalancingEngine thorough, double gap)
    implements BalancingEngine {
  @Override
  public Plan solve(BalancingProblem problem) {
    if (problem.demand() instanceof Polytope && !(problem.demand() instanceof BudgetSet)) {
      return thorough.solve(problem);
    }
    Plan first = fast.solve(problem);
    if (first.gap() <= gap) {
      return first;
    }
    Plan second =
        thorough.solve(problem).improvedBy(first.flows(), first.cost(), first.lowerBound());
    return new Plan(second.flows(), second.cost(), second.lowerBound(), second.engine(), true);
  }
}
