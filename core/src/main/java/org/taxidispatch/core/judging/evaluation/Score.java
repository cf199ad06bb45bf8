package org.taxidispatch.core.judging.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Objective;

/**
 * One decision against the demand that came.
 *
 * @param moveKm driven by the moves that are carried out now
 * @param ratioError how far regions' ratios of demand to supply are from the city's, summed over
 *     the window
 * @param cost the whole objective over the window: km, the penalty and imbalance
 * @param shortfall how far regions' supply falls short of one vehicle each, summed over the window
 */
public record Score(double moveKm, double ratioError, double cost, double shortfall)
    implements Serializable {
  public static Score of(Flows flows, Horizon horizon, Objective objective, double[] demand) {
    double[] supply = flows.supply();
    double ratioError = 0;
    for (int slot = 0; slot < horizon.slots(); slot++) {
      int start = horizon.offset(slot);
      int end = start + horizon.regions(slot);
      double cityRatio =
          Arrays.stream(demand, start, end).sum()
              / Math.max(1, Arrays.stream(supply, start, end).sum());
      for (int i = start; i < end; i++) {
        ratioError += Math.abs(demand[i] / Math.max(1, supply[i]) - cityRatio);
      }
    }
    double moveKm = 0;
    for (int from = 0; from < horizon.regions(0); from++) {
      moveKm += Vectors.dot(flows.vehicles()[0][from], horizon.roads().get(0).distanceKm()[from]);
    }
    return new Score(
        moveKm,
        ratioError,
        objective.cost(flows, Vectors.dot(demand, objective.weights(supply))),
        flows.shortfall());
  }
}
