package org.taxidispatch.core.foundations.model;

import java.util.Arrays;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * Move vacant vehicles so that km plus a price on the worst expected shortfall is least. That
 * shortfall is Scarf's bound over all distributions of need with a given mean and deviation.
 *
 * <p>Needs count from now, so between steps the vehicles stay where they were sent.
 *
 * @param need by step and region, like its deviation
 * @param priceKm the km that it is worth driving to avoid a shortfall of one vehicle
 */
public record ShortfallProblem(
    double[] vacant, AllowedMoves roads, double[] need, double[] deviation, double priceKm) {
  /** How fast Scarf's bound falls as the supply grows, with so many vehicles to spare. */
  public static double fall(double spare, double deviation) {
    return (1
            - spare / Math.max(Double.MIN_NORMAL, Math.sqrt(deviation * deviation + spare * spare)))
        / 2;
  }

  public int steps() {
    return need.length / vacant.length;
  }

  public double cost(Flows flows) {
    double cost = flows.km();
    for (int i = 0; i < need.length; i++) {
      double spare = flows.supply()[i] - need[i];
      cost += priceKm * (Math.hypot(deviation[i], spare) - spare) / 2;
    }
    return cost;
  }

  /**
   * A lower bound on the optimum from any prices, as {@link PriceBound} gives for the balancing
   * model.
   */
  public double bound(double[] anyPrices) {
    double[] prices =
        Arrays.stream(anyPrices).map(price -> Math.max(0, Math.min(priceKm, price))).toArray();
    double[] values = new double[vacant.length];
    for (int step = steps() - 1; step >= 0; step--) {
      Vectors.addScaled(
          values, -1, Arrays.copyOfRange(prices, step * vacant.length, (step + 1) * vacant.length));
      values = roads.cheapest(values);
    }
    double bound = Vectors.dot(vacant, values);
    for (int i = 0; i < need.length; i++) {
      bound += prices[i] * need[i] + deviation[i] * Math.sqrt(prices[i] * (priceKm - prices[i]));
    }
    return bound;
  }
}
