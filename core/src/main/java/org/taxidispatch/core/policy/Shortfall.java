package org.taxidispatch.core.policy;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.ShortfallProblem;

/**
 * Buys down each region's worst expected shortfall with km. A region needs its coming pickups, less
 * the vehicles that drop-offs will bring, plus a stock of idle vehicles that keeps the nearest one
 * near.
 */
public record Shortfall(Options options, ShortfallProblem.Solver solver) implements Policy {
  /**
   * Its settings.
   *
   * @param stockShare the share of the fleet's spare vehicles that regions ask for as stock
   * @param stockSpread the part of a stock that counts as deviation, which makes its price fall
   *     gently
   */
  public record Options(
      double priceKm,
      int decideMinutes,
      double lookAheadMinutes,
      double stockShare,
      double stockSpread)
      implements Serializable {}

  @Override
  public OptionalInt decideMinutes() {
    return OptionalInt.of(options.decideMinutes());
  }

  @Override
  public Decision decide(Situation situation) {
    double[] pickups =
        situation.outlook().pickups(Outlook.Level.MEAN, 0, options.lookAheadMinutes());
    double[] arriving = new double[pickups.length];
    situation.taxis().arrivals().stream()
        .filter(arrival -> arrival.inMinutes() <= options.lookAheadMinutes())
        .forEach(arrival -> arriving[arrival.region()]++);
    // About as many trips end as start, and those not yet under way end where trips usually do.
    double[] unseen =
        Vectors.scaled(
            Math.max(0, Vectors.sum(pickups) - Vectors.sum(arriving)),
            situation.outlook().dropoffShares());
    double[] need = new double[pickups.length];
    Arrays.setAll(
        need, i -> pickups[i] + situation.taxis().waitingRiders()[i] - arriving[i] - unseen[i]);
    double[] stock =
        stock(
            situation,
            pickups,
            Math.max(0, Vectors.sum(situation.fleet().vacant()) - Vectors.sum(need)));
    Vectors.addScaled(need, 1, stock);
    double[] deviation = new double[pickups.length];
    Arrays.setAll(
        deviation,
        i ->
            Math.sqrt(
                0.01 + pickups[i] + unseen[i] + Math.pow(options.stockSpread() * stock[i], 2)));
    Plan plan =
        solver.solve(
            new ShortfallProblem(
                situation.fleet(),
                new Horizon(situation.horizon().roads().subList(0, 1), List.of()),
                need,
                deviation,
                options.priceKm()));
    return Decision.moving(situation, plan.flows().vehicles()[0]).solvedAs(plan, Double.NaN);
  }

  /**
   * The nearest of n idle vehicles is about √(area / n) away, so total waiting is least when n
   * grows as ∛(pickups²·area).
   */
  private double[] stock(Situation situation, double[] pickups, double spare) {
    double[] weights =
        IntStream.range(0, pickups.length)
            .mapToDouble(
                i -> Math.cbrt(pickups[i] * pickups[i] * situation.regions().get(i).areaKm2()))
            .toArray();
    return Vectors.scaled(
        options.stockShare() * spare / Math.max(1e-9, Vectors.sum(weights)), weights);
  }
}
