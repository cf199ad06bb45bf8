package org.taxidispatch.core.policies.shortfall;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Plan;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.model.ShortfallProblem;
import org.taxidispatch.core.model.ShortfallSolver;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;

/**
 * Buys down each region's worst expected shortfall with km. A region needs its coming pickups, less
 * the vehicles that drop-offs will bring, plus a stock of idle vehicles that keeps the nearest one
 * near.
 */
record Shortfall(Options options, ShortfallSolver solver) implements Decider {
  /** Keeps the cost smooth in a region without any demand. */
  private static final double LEAST_VARIANCE = 0.01;

  /** The load is the pickups of so many minutes per vacant vehicle. */
  private static final double LOAD_MINUTES = 10;

  /**
   * The price follows the load only between these, so an empty or a swamped city gets a sane one.
   */
  private static final double LEAST_LOAD = 0.05;

  private static final double MOST_LOAD = 6;

  /** Below 1, so that the price rises more slowly than the load. */
  private static final double LOAD_POWER = 0.75;

  /**
   * How far the destinations of trips under way replace the usual ones, as a guide to later trips.
   */
  private static final double UNDER_WAY_WEIGHT = 0.7;

  /**
   * Its settings.
   *
   * @param priceKm what one vehicle of shortfall is worth at a load of 1
   * @param stockShare the share of the fleet's spare vehicles that regions ask for as stock
   * @param stockSpread the part of a stock that counts as deviation, which makes its price fall
   *     gently
   * @param gapWeight see {@link Spacing}
   */
  record Options(
      double priceKm,
      int decideMinutes,
      double lookAheadMinutes,
      int steps,
      double stockShare,
      double stockSpread,
      double gapWeight) {}

  private record Need(double[] mean, double[] deviation) {}

  @Override
  public OptionalInt decideMinutes() {
    return OptionalInt.of(options.decideMinutes());
  }

  @Override
  public Decision decide(Situation situation) {
    Outlook outlook = situation.outlook().updated();
    List<Need> needs =
        IntStream.range(0, options.steps())
            .mapToObj(
                step -> needUntil(situation, outlook, options.lookAheadMinutes() * (1 + 2 * step)))
            .toList();
    Plan plan =
        solver.solve(
            new ShortfallProblem(
                situation.fleet(),
                standingStill(situation.horizon().roads().get(0)),
                Vectors.concatenate(needs.stream().map(Need::mean).toArray(double[][]::new)),
                Vectors.concatenate(needs.stream().map(Need::deviation).toArray(double[][]::new)),
                priceKm(situation, outlook)));
    int[][][] moves = Decision.spreading(situation, plan.flows().vehicles()[0]).moves();
    return Decision.ordering(situation, new Spacing(options.gapWeight()).orders(situation, moves))
        .solvedAs(plan, Double.NaN);
  }

  /**
   * In a busy fleet a shortfall costs more: long fetches tie up vehicles, which makes the next ones
   * longer.
   */
  private double priceKm(Situation situation, Outlook outlook) {
    double load =
        Vectors.sum(outlook.pickups(Outlook.Level.MEAN, 0, LOAD_MINUTES))
            / (1 + Vectors.sum(situation.fleet().vacant()));
    return options.priceKm()
        * Math.pow(Math.max(LEAST_LOAD, Math.min(MOST_LOAD, load)), LOAD_POWER);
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

  private Need needUntil(Situation situation, Outlook outlook, double minute) {
    double[] pickups = outlook.pickups(Outlook.Level.MEAN, 0, minute);
    double[] arriving = new double[pickups.length];
    situation.taxis().arrivals().stream()
        .filter(arrival -> arrival.inMinutes() <= minute)
        .forEach(arrival -> arriving[arrival.region()]++);
    // About as many trips end as start.
    double[] unseen =
        Vectors.scaled(
            Math.max(0, Vectors.sum(pickups) - Vectors.sum(arriving)),
            destinationShares(situation));
    double[] need = new double[pickups.length];
    Arrays.setAll(
        need, i -> pickups[i] + situation.taxis().waitingRiders()[i] - arriving[i] - unseen[i]);
    double[] stock =
        stock(
            situation,
            pickups,
            Math.max(0, Vectors.sum(situation.fleet().vacant()) - Vectors.sum(need)));
    Vectors.addScaled(need, 1, stock);
    double[] deviation = new double[need.length];
    for (int i = 0; i < need.length; i++) {
      // Pickups and unseen drop-offs are taken as Poisson counts, whose variance is their mean.
      deviation[i] =
          Math.sqrt(
              LEAST_VARIANCE
                  + pickups[i]
                  + unseen[i]
                  + Math.pow(options.stockSpread() * stock[i], 2));
    }
    return new Need(need, deviation);
  }

  private static double[] destinationShares(Situation situation) {
    List<Taxis.Arrival> underWay = situation.taxis().arrivals();
    double[] shares =
        Vectors.scaled(
            underWay.isEmpty() ? 1 : 1 - UNDER_WAY_WEIGHT, situation.outlook().dropoffShares());
    underWay.forEach(arrival -> shares[arrival.region()] += UNDER_WAY_WEIGHT / underWay.size());
    return shares;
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
