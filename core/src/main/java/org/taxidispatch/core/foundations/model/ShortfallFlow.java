package org.taxidispatch.core.foundations.model;

import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.foundations.flow.CostCurve;
import org.taxidispatch.core.foundations.flow.StepFlow;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * Solves a {@link ShortfallProblem} as a flow. Scarf's bound is replaced by its chords, which are
 * made shorter until the flow's true cost is within the gap of the bound from its prices.
 */
public record ShortfallFlow(double gap) implements ShortfallSolver {
  private static final String ENGINE = "fast";
  private static final double UNITS_PER_VEHICLE = 0x1p30;
  private static final int FIRST_HALVINGS = 0;
  private static final int HALVINGS_PER_ROUND = 2;
  private static final int MOST_HALVINGS = 24;

  /** The gap is near the square of the chords' share, so it is not worked out long before. */
  private static final double EARLIEST_GAP_FACTOR = 32;

  /**
   * Chords that grow with the distance from the need, as the bound straightens. Their ends are
   * spaced like floating-point numbers, so each lies within one chord of the round before.
   */
  private record Chords(long need, long deviation, double priceKm, int halvings)
      implements CostCurve {
    @Override
    public Piece pieceAbove(long flow) {
      long spare = flow - need;
      long reach = Long.highestOneBit(Math.max(deviation, spare < 0 ? ~spare : spare));
      long length = Math.max(1, reach >> halvings);
      long start = spare & -length;
      long end = start + length;
      double slope = (double) (start + end) / (distance(start) + distance(end));
      return new Piece(need + start, need + end, priceKm * (slope - 1) / 2);
    }

    private double distance(long spare) {
      return Math.sqrt((double) deviation * deviation + (double) spare * spare);
    }
  }

  @Override
  public Plan solve(ShortfallProblem problem) {
    int regions = problem.roads().regions();
    StepFlow flow =
        new StepFlow(
            Arrays.stream(problem.vacant()).mapToLong(ShortfallFlow::units).toArray(),
            problem.roads().costs(km -> km),
            Vectors.filled(problem.steps(), 1),
            problem.priceKm());
    for (int halvings = FIRST_HALVINGS; ; halvings += HALVINGS_PER_ROUND) {
      int times = halvings;
      flow.solve((step, region) -> chords(problem, step * regions + region, times));
      if (Math.scalb(1.0, -2 * halvings) <= EARLIEST_GAP_FACTOR * gap
          || halvings >= MOST_HALVINGS) {
        Plan plan = planOf(flow, problem);
        if (plan.gap() <= gap || halvings >= MOST_HALVINGS) {
          return plan;
        }
      }
    }
  }

  private static Chords chords(ShortfallProblem problem, int node, int halvings) {
    return new Chords(
        units(problem.need()[node]), units(problem.deviation()[node]), problem.priceKm(), halvings);
  }

  private static Plan planOf(StepFlow flow, ShortfallProblem problem) {
    int regions = problem.roads().regions();
    double[][][] vehicles = new double[problem.steps()][regions][regions];
    double[] supply = new double[problem.need().length];
    double[] km = {0};
    flow.forEachMove(
        (step, from, to, units) -> {
          double moved = units / UNITS_PER_VEHICLE;
          vehicles[step][from][to] += moved;
          supply[step * regions + to] += moved;
          km[0] += moved * problem.roads().distanceKm()[from][to];
        });
    // Where a region is left empty, the flow's price may be any above that of a first vehicle.
    double[] prices = new double[supply.length];
    Arrays.setAll(
        prices,
        node ->
            Math.min(
                flow.price(node / regions, node % regions),
                problem.priceKm()
                    * ShortfallProblem.fall(-problem.need()[node], problem.deviation()[node])));
    Flows flows = new Flows(vehicles, supply, km[0], List.<double[][][]>of(vehicles));
    return new Plan(flows, problem.cost(flows), problem.bound(prices), ENGINE, false);
  }

  private static long units(double vehicles) {
    return Math.round(vehicles * UNITS_PER_VEHICLE);
  }
}
