package org.taxidispatch.core.judging.evaluation;

import java.util.List;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.BalancingEngine;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Plan;

/** The best plan for the demand that came, from which regret is measured. */
final class Hindsight {
  private Hindsight() {}

  /**
   * The cost of that plan, which is not rounded to whole vehicles, and which no rival's beats. Some
   * policies have a longer limit on moves than the problem, so it may move as far as any rival did.
   */
  static double leastCost(BalancingProblem known, List<Flows> rivals, BalancingEngine engine) {
    Horizon horizon = known.horizon();
    double longestKm =
        rivals.stream().mapToDouble(flows -> longestMoveKm(flows, horizon)).max().orElse(0);
    List<AllowedMoves> roads =
        horizon.roads().stream()
            .map(
                own ->
                    own.maxMoveKm() >= longestKm
                        ? own
                        : new AllowedMoves(own.distanceKm(), longestKm, own.neededKm()))
            .toList();
    Plan best =
        engine.solve(
            new BalancingProblem(
                known.objective(),
                known.classes(),
                new Horizon(roads, horizon.transitions()),
                known.demand()));
    // The engine stops within its gap of the optimum, where a rival may be nearer still.
    return rivals.stream().mapToDouble(known::cost).reduce(known.cost(best.flows()), Math::min);
  }

  private static double longestMoveKm(Flows flows, Horizon horizon) {
    double longestKm = 0;
    for (int slot = 0; slot < horizon.slots(); slot++) {
      double[][] km = horizon.roads().get(slot).distanceKm();
      for (int from = 0; from < km.length; from++) {
        for (int to = 0; to < km.length; to++) {
          if (from != to && flows.vehicles()[slot][from][to] > 0) {
            longestKm = Math.max(longestKm, km[from][to]);
          }
        }
      }
    }
    return longestKm;
  }
}
