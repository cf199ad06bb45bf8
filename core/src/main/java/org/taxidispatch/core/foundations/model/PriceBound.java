package org.taxidispatch.core.foundations.model;

import org.taxidispatch.core.foundations.math.Vectors;

/**
 * A Lagrangian lower bound on a problem's optimum. It is valid for any prices, so it does not rely
 * on an engine's accuracy. Once supply has a price, the problem splits: each vehicle takes its own
 * best route, and each region buys its own best supply.
 */
public final class PriceBound {
  private PriceBound() {}

  /**
   * The Lagrangian bound.
   *
   * @param demand a member of the problem's set
   * @param prices what a unit of supply is worth in each slot and region, in km
   */
  public static double of(BalancingProblem problem, double[] demand, double[] prices) {
    double bound = 0;
    for (VehicleClass each : problem.classes()) {
      bound += routingCost(each.fleet(), problem.horizon(), Vectors.scaled(each.seats(), prices));
    }
    double most = problem.supplyCeiling();
    for (int i = 0; i < prices.length; i++) {
      bound += buyingCost(problem.objective(), demand[i], prices[i], most);
    }
    return bound;
  }

  /** The least km less earnings of the whole fleet, working back from the last slot. */
  static double routingCost(FleetState fleet, Horizon horizon, double[] prices) {
    double[] vacantValue = new double[0];
    double[] occupiedValue = new double[0];
    for (int slot = horizon.slots() - 1; slot >= 0; slot--) {
      AllowedMoves roads = horizon.roads().get(slot);
      int offset = horizon.offset(slot);
      double[] arriving = new double[roads.regions()];
      double[] carrying = new double[roads.regions()];
      for (int i = 0; i < arriving.length; i++) {
        arriving[i] = -prices[offset + i];
        if (slot + 1 < horizon.slots()) {
          Transition next = horizon.transitions().get(slot);
          arriving[i] +=
              Vectors.dot(next.vacantToVacant()[i], vacantValue)
                  + Vectors.dot(next.vacantToOccupied()[i], occupiedValue);
          carrying[i] =
              Vectors.dot(next.occupiedToVacant()[i], vacantValue)
                  + Vectors.dot(next.occupiedToOccupied()[i], occupiedValue);
        }
      }
      vacantValue = roads.cheapest(arriving);
      occupiedValue = carrying;
    }
    return Vectors.dot(fleet.vacant(), vacantValue) + Vectors.dot(fleet.occupied(), occupiedValue);
  }

  /**
   * Exact even where the penalty is too small for convexity: the cost is linear below one vehicle
   * and convex above.
   */
  private static double buyingCost(Objective objective, double demand, double price, double most) {
    double scale = objective.beta() * demand;
    double wanted =
        price > 0 ? Math.pow(objective.alpha() * scale / price, 1 / (1 + objective.alpha())) : most;
    double supply = Math.max(1, Math.min(most, wanted));
    return Math.min(
        objective.shortfallPenalty() + scale, scale * objective.weight(supply) + price * supply);
  }
}
