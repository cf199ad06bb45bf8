package org.taxidispatch.solver.interior;

import java.util.List;

/**
 * The cost of each node's supply, as the interior point sees it: variables that tie supply to a
 * price.
 */
interface SupplyModel {
  /** Prices that are a fair first guess if these vehicles were vacant. */
  double[] firstPrices(double[] vacant);

  /** Sets the variables for a first point, with products near the barrier. */
  void start(double[] supply, double[] prices, double barrier);

  /** The variables that must stay positive. */
  List<Pairs> variables();

  double[] supply();

  double[] prices();

  /**
   * Aims the variables at optimality, and returns how far each supply falls as its price rises by
   * one.
   */
  double[] linearise();

  /** How each supply would change under the present aims if prices held. */
  double[] drift();

  /** Fills in the variables' step. */
  void follow(double[] priceStep);

  /** The sum of the products that vanish at the optimum, after steps of these lengths. */
  double productsAfter(double primalLength, double dualLength);
}
