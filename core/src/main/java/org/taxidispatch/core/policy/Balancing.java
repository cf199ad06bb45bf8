package org.taxidispatch.core.policy;

import java.util.function.Function;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.Engine;
import org.taxidispatch.core.model.Objective;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.Solvers;
import org.taxidispatch.core.sets.UncertaintySet;

/** The papers' model, against the worst demand in a set. */
public record Balancing(
    Function<Outlook, UncertaintySet> chooseSet, PolicyOptions options, Engine engine)
    implements Policy {
  static Policies.Maker against(SetKind kind) {
    return (options, solvers) ->
        new Balancing(outlook -> outlook.set(kind), options, solvers.balancing());
  }

  static Policy calibrated(PolicyOptions options, Solvers solvers) {
    return new Balancing(
        outlook -> outlook.calibratedSet(options.promise(), options.alpha()),
        options,
        solvers.balancing());
  }

  @Override
  public Decision decide(Situation situation) {
    UncertaintySet set = chooseSet.apply(situation.outlook());
    BalancingProblem problem =
        new BalancingProblem(
            Objective.convexOver(set, options.alpha(), options.beta()),
            situation.classes(),
            situation.horizon(),
            set);
    Plan plan = engine.solve(problem);
    Decision decision = Decision.following(situation, plan.flows().byClass());
    return decision.solvedAs(
        plan, decision.flows().km() + options.beta() * problem.worstCase(decision.flows()).value());
  }
}
