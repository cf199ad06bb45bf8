package org.taxidispatch.core.foundations.model;

import java.io.Serializable;
import java.util.Arrays;
import org.taxidispatch.core.Require;
import org.taxidispatch.core.foundations.sets.UncertaintySet;

/**
 * What a plan pays besides km: beta·demand·max(supply, 1)^−alpha in each region, and a penalty in
 * proportion to how far a region's supply is below one vehicle.
 */
public record Objective(double alpha, double beta, double shortfallPenalty)
    implements Serializable {
  public Objective {
    Require.nonNegative("alpha", alpha);
    Require.nonNegative("beta", beta);
    Require.nonNegative("shortfallPenalty", shortfallPenalty);
  }

  /** With the least penalty that keeps the problem convex over the set. */
  public static Objective convexOver(UncertaintySet demand, double alpha, double beta) {
    return new Objective(alpha, beta, beta * alpha * demand.demandCeiling());
  }

  /** What some flows cost in all, given their demand times its {@link #weights}. */
  public double cost(Flows flows, double weightedDemand) {
    return flows.km() + shortfallPenalty * flows.shortfall() + beta * weightedDemand;
  }

  /** What one request weighs in a region with this supply. */
  public double weight(double supply) {
    return supply <= 1 ? 1 : Math.pow(supply, -alpha);
  }

  public double[] weights(double[] supply) {
    double[] weights = new double[supply.length];
    Arrays.setAll(weights, i -> weight(supply[i]));
    return weights;
  }
}
