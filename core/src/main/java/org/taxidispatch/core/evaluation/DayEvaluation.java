package org.taxidispatch.core.evaluation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Objective;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.Solvers;
import org.taxidispatch.core.policy.Decision;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.core.policy.PolicyOptions;
import org.taxidispatch.core.policy.Situation;
import org.taxidispatch.core.policy.Taxis;
import org.taxidispatch.core.regions.Region;

/**
 * One decision at a time: every policy gets the same fleet, and its plan is scored on the demand
 * that came.
 */
public record DayEvaluation(Knowledge knowledge, FleetHistory fleet, int[] slots)
    implements Serializable {
  /** The slots of a day whose window has data to its end. */
  public int[] slotsOf(Day day) {
    return Arrays.stream(slots)
        .filter(
            slot ->
                knowledge
                    .days()
                    .holdsWindow(
                        day, slot, knowledge.horizons().length(), knowledge.city().slots()))
        .toArray();
  }

  public List<Outcome> run(Day day, List<String> policies, PolicyOptions options, Solvers solvers) {
    Objective objective = new Objective(options.alpha(), options.beta(), 0);
    List<Outcome> outcomes = new ArrayList<>();
    for (int slot : slotsOf(day)) {
      FleetState state = fleet.at(day.date(), slot);
      Situation situation =
          knowledge.situation(
              day,
              slot * knowledge.city().slots().seconds(),
              state,
              Taxis.atCentres(state, knowledge.city().at(slot).regions(), knowledge.mix()),
              Knowledge.Sight.FORECAST);
      double[] demand = knowledge.pickups().window(day.date(), slot, situation.horizon().slots());
      for (String name : policies) {
        long startNanos = System.nanoTime();
        Decision decision = Policies.named(name, options, solvers).decide(situation);
        double millis = (System.nanoTime() - startNanos) / 1e6;
        outcomes.add(
            new Outcome(
                name,
                day.date(),
                slot,
                Score.of(decision.flows(), situation.horizon(), objective, demand),
                decision.promisedCost(),
                decision.plan().map(Plan::gap).orElse(Double.NaN),
                millis,
                decision.plan().map(Plan::engine).orElse(""),
                decision.plan().map(Plan::fallback).orElse(false),
                decision.slackSeats(),
                listed(decision.moves(), situation)));
      }
    }
    return outcomes;
  }

  private static int[] listed(int[][][] moves, Situation situation) {
    List<Region> regions = situation.regions();
    int[] sizes = situation.mix().sizes();
    IntArrayList listed = new IntArrayList();
    for (int from = 0; from < regions.size(); from++) {
      for (int to = 0; to < regions.size(); to++) {
        int vehicles = 0;
        int seats = 0;
        for (int kind = 0; kind < moves.length; kind++) {
          vehicles += moves[kind][from][to];
          seats += sizes[kind] * moves[kind][from][to];
        }
        if (vehicles > 0) {
          listed.addAll(
              IntArrayList.of(regions.get(from).id(), regions.get(to).id(), vehicles, seats));
        }
      }
    }
    return listed.toIntArray();
  }
}
