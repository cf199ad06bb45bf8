package org.taxidispatch.core.policy;

import java.util.Optional;
import java.util.function.Function;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.Engine;
import org.taxidispatch.core.model.Flows;
import org.taxidispatch.core.model.Objective;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.WholeMoves;
import org.taxidispatch.core.sets.UncertaintySet;

/** The papers' model, against the worst demand in a set. */
public record Balancing(
    Function<Outlook, UncertaintySet> chooseSet, PolicyOptions options, Engine engine)
    implements Policy {
  static Policies.Maker against(SetKind kind) {
    return (options, engine) -> new Balancing(outlook -> outlook.set(kind), options, engine);
  }

  @Override
  public Decision decide(Situation situation) {
    UncertaintySet set = chooseSet.apply(situation.outlook());
    BalancingProblem problem =
        new BalancingProblem(
            Objective.convexOver(set, options.alpha(), options.beta()),
            situation.fleet(),
            situation.horizon(),
            set);
    Plan plan = engine.solve(problem);
    int[][] moves = WholeMoves.round(plan.flows().vehicles()[0]);
    Flows flows = situation.carryOut(moves, plan.flows().vehicles());
    return new Decision(
        moves,
        flows,
        flows.km() + options.beta() * problem.worstCase(flows).value(),
        Optional.of(plan));
  }
}
