package org.taxidispatch.core.foundations.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * Moves units among regions in each of a few steps, where the units that a region holds after a
 * step have a {@link CostCurve}. For one thread.
 *
 * <p>It starts from the flow in which all stay. Few pairs of regions are ever worth a move, so a
 * pair gets an arc only once the potentials say that it would pay.
 */
public final class StepFlow {
  /** The largest cost is scaled to about this, so that the potentials are exact as doubles. */
  private static final double LARGEST_COST = 0x1p40;

  /** Gives the cost of what a region holds after a step. */
  public interface Holding {
    CostCurve of(int step, int region);
  }

  /** Receives the units that go from one region to another, or that stay. */
  public interface Visitor {
    void visit(int step, int from, int to, long units);
  }

  private record Move(int step, int from, int to, int arc) {}

  private final double[][] moveCosts;
  private final double[] stepWeights;
  private final int regions;
  private final double leastGain;
  private final NetworkSimplex simplex;
  private final int[][] holdingArcs;
  private final List<Move> moves = new ArrayList<>();

  /**
   * A flow in which all stay.
   *
   * @param moveCosts of a unit by origin and destination; infinite where it may not move
   * @param stepWeights by which each step's moves are multiplied, at most 1
   * @param steepest a bound on how steep any cost of holding is
   */
  public StepFlow(long[] units, double[][] moveCosts, double[] stepWeights, double steepest) {
    this.moveCosts = moveCosts;
    this.stepWeights = stepWeights;
    regions = units.length;
    int steps = stepWeights.length;
    // No dearer move can pay.
    double largestCost = Math.max(1, steps * steepest);
    double scale = Math.scalb(1.0, Math.getExponent(LARGEST_COST / largestCost));
    leastGain = 2 / scale;
    int root = before(steps, 0);
    simplex = new NetworkSimplex(root + 1, 4 * root, scale);
    holdingArcs = new int[steps][regions];
    for (int step = steps - 1; step >= 0; step--) {
      for (int region = 0; region < regions; region++) {
        int next = step + 1 == steps ? root : before(step + 1, region);
        holdingArcs[step][region] =
            simplex.add(after(step, region), next, NetworkSimplex.UNLIMITED, 0);
        simplex.hang(after(step, region), holdingArcs[step][region], units[region]);
        simplex.hang(before(step, region), addMove(step, region, region, 0), units[region]);
      }
    }
  }

  /**
   * Offers a move in the first step at a cost of its own, to some units only. Returns what gives
   * the units that take it. Visitors are not told of those.
   */
  public LongSupplier offer(int from, int to, long units, double unitCost) {
    int arc = simplex.add(before(0, from), after(0, to), units, unitCost);
    return () -> simplex.flow(arc);
  }

  /**
   * Finds the cheapest flow. A later call starts from it, so it is quick if the costs are alike.
   */
  public void solve(Holding holding) {
    for (int step = 0; step < holdingArcs.length; step++) {
      for (int region = 0; region < regions; region++) {
        simplex.setCurve(holdingArcs[step][region], holding.of(step, region));
      }
    }
    int known;
    do {
      simplex.solve();
      known = moves.size();
      for (int step = 0; step < holdingArcs.length; step++) {
        addMovesThatPay(step);
      }
    } while (moves.size() > known);
  }

  public void forEachMove(Visitor visitor) {
    for (Move move : moves) {
      if (simplex.flow(move.arc) > 0) {
        visitor.visit(move.step, move.from, move.to, simplex.flow(move.arc));
      }
    }
  }

  public long held(int step, int region) {
    return simplex.flow(holdingArcs[step][region]);
  }

  /** Adds the best move out of each region, and the best into each, among those that would pay. */
  private void addMovesThatPay(int step) {
    double[] arriving = new double[regions];
    Arrays.setAll(arriving, to -> simplex.potential(after(step, to)));
    double[] gainInto = Vectors.filled(regions, leastGain);
    int[] bestOrigin = new int[regions];
    int[] bestDestination = new int[regions];
    double weight = stepWeights[step];
    for (int from = 0; from < regions; from++) {
      double leaving = simplex.potential(before(step, from));
      double[] costs = moveCosts[from];
      double gainOut = leastGain;
      bestDestination[from] = from;
      for (int to = 0; to < regions; to++) {
        double gain = arriving[to] - leaving - weight * costs[to];
        if (gain > leastGain) {
          if (gain > gainOut) {
            gainOut = gain;
            bestDestination[from] = to;
          }
          if (gain > gainInto[to]) {
            gainInto[to] = gain;
            bestOrigin[to] = from;
          }
        }
      }
    }
    for (int region = 0; region < regions; region++) {
      int to = bestDestination[region];
      if (to != region) {
        addMove(step, region, to, weight * moveCosts[region][to]);
      }
      int from = bestOrigin[region];
      if (gainInto[region] > leastGain && bestDestination[from] != region) {
        addMove(step, from, region, weight * moveCosts[from][region]);
      }
    }
  }

  private int addMove(int step, int from, int to, double unitCost) {
    int arc = simplex.add(before(step, from), after(step, to), NetworkSimplex.UNLIMITED, unitCost);
    moves.add(new Move(step, from, to, arc));
    return arc;
  }

  /** The node of a region before a step's moves. */
  private int before(int step, int region) {
    return 2 * step * regions + region;
  }

  private int after(int step, int region) {
    return before(step, region) + regions;
  }
}
