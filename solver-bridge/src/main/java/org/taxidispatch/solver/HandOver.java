package org.taxidispatch.solver;

import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.Engine;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.sets.BudgetSet;
import org.taxidispatch.core.sets.Polytope;

/**
 * Tries a fast engine, and gives a thorough one general polytopes, mixed fleets and whatever the
 * first leaves open.
 */
record HandOver(Engine fast, Engine thorough, double gap) implements Engine {
  @Override
  public Plan solve(BalancingProblem problem) {
    boolean general =
        problem.demand() instanceof Polytope && !(problem.demand() instanceof BudgetSet);
    if (general || problem.isMixed()) {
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
