package org.taxidispatch.core.evaluation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.model.Engine;
import org.taxidispatch.core.model.Objective;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.policy.Decision;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.core.policy.PolicyOptions;
import org.taxidispatch.core.policy.Situation;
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

  public List<Outcome> run(Day day, List<String> policies, PolicyOptions options, Engine engine) {
    Objective objective = new Objective(options.alpha(), options.beta(), 0);
    List<Outcome> outcomes = new ArrayList<>();
    for (int slot : slotsOf(day)) {
      Situation situation = knowledge.situation(day, slot, fleet.at(day.date(), slot));
      double[] demand =
          knowledge.demand().pickups().window(day.date(), slot, situation.horizon().slots());
      for (String name : policies) {
        long startNanos = System.nanoTime();
        Decision decision = Policies.named(name, options, engine).decide(situation);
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
                triples(decision.moves(), knowledge.city().at(slot).regions())));
      }
    }
    return outcomes;
  }

  private static int[] triples(int[][] moves, List<Region> regions) {
    IntArrayList triples = new IntArrayList();
    for (int from = 0; from < moves.length; from++) {
      for (int to = 0; to < moves.length; to++) {
        if (moves[from][to] > 0) {
          triples.addAll(
              IntArrayList.of(regions.get(from).id(), regions.get(to).id(), moves[from][to]));
        }
      }
    }
    return triples.toIntArray();
  }
}
