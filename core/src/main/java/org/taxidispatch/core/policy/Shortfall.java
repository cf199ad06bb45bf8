package org.taxidispatch.core.policy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.model.ShortfallProblem;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.Point;

/**
 * Buys down each region's worst expected shortfall with km. A region needs its coming pickups, less
 * the vehicles that drop-offs will bring, plus a stock of idle vehicles that keeps the nearest one
 * near.
 */
public record Shortfall(Options options, ShortfallProblem.Solver solver) implements Policy {
  private static final double LEAST_VARIANCE = 0.01;
  private static final double WIDEST_GAP_KM = 1;

  /**
   * Its settings.
   *
   * @param stockShare the share of the fleet's spare vehicles that regions ask for as stock
   * @param stockSpread the part of a stock that counts as deviation, which makes its price fall
   *     gently
   * @param gapWeight the km that it is worth driving to end one km farther from other idle vehicles
   */
  public record Options(
      double priceKm,
      int decideMinutes,
      double lookAheadMinutes,
      int steps,
      double stockShare,
      double stockSpread,
      double gapWeight)
      implements Serializable {}

  private record Need(double[] mean, double[] deviation) {}

  @Override
  public OptionalInt decideMinutes() {
    return OptionalInt.of(options.decideMinutes());
  }

  @Override
  public Decision decide(Situation situation) {
    List<Need> needs =
        IntStream.range(0, options.steps())
            .mapToObj(step -> needUntil(situation, options.lookAheadMinutes() * (1 + 2 * step)))
            .toList();
    Plan plan =
        solver.solve(
            new ShortfallProblem(
                situation.fleet(),
                standingStill(situation.horizon().roads().get(0)),
                Vectors.concatenate(needs.stream().map(Need::mean).toArray(double[][]::new)),
                Vectors.concatenate(needs.stream().map(Need::deviation).toArray(double[][]::new)),
                options.priceKm()));
    List<Order> orders = Decision.moving(situation, plan.flows().vehicles()[0]).orders(situation);
    return Decision.ordering(situation, toGaps(orders, situation)).solvedAs(plan, Double.NaN);
  }

  /** Needs count from now, so between steps the vehicles only have to stay where they were sent. */
  private Horizon standingStill(Roads roads) {
    double[][] identity =
        Vectors.rowsOf(CommonOps_DDRM.identity(roads.regions()).data, roads.regions());
    double[][] zeros = new double[roads.regions()][roads.regions()];
    return new Horizon(
        Collections.nCopies(options.steps(), roads),
        Collections.nCopies(options.steps() - 1, new Transition(identity, zeros, zeros, identity)));
  }

  private Need needUntil(Situation situation, double minute) {
    double[] pickups = situation.outlook().pickups(Outlook.Level.MEAN, 0, minute);
    double[] arriving = new double[pickups.length];
    situation.taxis().arrivals().stream()
        .filter(arrival -> arrival.inMinutes() <= minute)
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
    return new Need(
        need,
        IntStream.range(0, need.length)
            .mapToDouble(
                i ->
                    Math.sqrt(
                        LEAST_VARIANCE
                            + pickups[i]
                            + unseen[i]
                            + Math.pow(options.stockSpread() * stock[i], 2)))
            .toArray());
  }

  /**
   * Ends each move at a spot of its destination that is near the vehicle and far from the idle
   * vehicles there.
   */
  private List<Order> toGaps(List<Order> orders, Situation situation) {
    List<Taxis.Vacant> taxis = situation.taxis().vacant();
    List<Point> idle =
        IntStream.range(0, taxis.size())
            .filter(i -> orders.get(i).region() == taxis.get(i).region())
            .mapToObj(i -> taxis.get(i).position())
            .toList();
    Map<Integer, double[]> gapsKm = new HashMap<>();
    List<Order> directed = new ArrayList<>(orders);
    for (int i = 0; i < taxis.size(); i++) {
      int to = orders.get(i).region();
      if (to != taxis.get(i).region()) {
        List<Point> spots = situation.outlook().spots(to);
        double[] gaps =
            gapsKm.computeIfAbsent(
                to, region -> spots.stream().mapToDouble(spot -> nearestKm(spot, idle)).toArray());
        Point from = taxis.get(i).position();
        Point best =
            spots.get(
                IntStream.range(0, gaps.length)
                    .boxed()
                    .max(
                        Comparator.comparingDouble(
                            spot -> options.gapWeight() * gaps[spot] - from.kmTo(spots.get(spot))))
                    .orElseThrow());
        Arrays.setAll(gaps, spot -> Math.min(gaps[spot], best.kmTo(spots.get(spot))));
        directed.set(i, new Order(to, Optional.of(best)));
      }
    }
    return directed;
  }

  private static double nearestKm(Point spot, List<Point> vehicles) {
    double nearest = WIDEST_GAP_KM;
    for (Point vehicle : vehicles) {
      nearest = Math.min(nearest, spot.kmTo(vehicle));
    }
    return nearest;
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
