package org.taxidispatch.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.math.Vectors;

/**
 * Rounds one slot's flows to whole vehicles. Each origin keeps its total, and each flow and each
 * destination's total goes to a neighbouring whole number, so small fractions bound for one region
 * add up to a vehicle. The units that rounding down leaves over are placed as a least-cost flow.
 */
public final class WholeMoves {
  /** Smaller fractions are an interior point's dust. */
  private static final double DUST = 1e-6;

  /** A destination's total matters more than the route by which it is met. */
  private static final double TOTAL_WEIGHT = 100;

  private static final double FORCED = 1e6;

  private final int[][] moves;
  private final double[] owed;
  private final List<Fraction> fractions = new ArrayList<>();

  private static final class Fraction {
    final int from;
    final int to;
    final double size;
    boolean raised;

    Fraction(int from, int to, double size) {
      this.from = from;
      this.to = to;
      this.size = size;
    }
  }

  private WholeMoves(int regions) {
    moves = new int[regions][regions];
    owed = new double[regions];
  }

  /** Whole vehicles by origin and destination. A fraction of a vehicle at an origin is left out. */
  public static int[][] round(double[][] flows) {
    WholeMoves rounding = new WholeMoves(flows.length);
    int[] leftOver = new int[flows.length];
    Arrays.setAll(leftOver, from -> rounding.roundDown(from, flows[from]));
    rounding.dropSmallestFractions();
    for (int from = 0; from < flows.length; from++) {
      for (int unit = 0; unit < leftOver[from]; unit++) {
        rounding.placeUnit(from);
      }
    }
    for (Fraction fraction : rounding.fractions) {
      rounding.moves[fraction.from][fraction.to] += fraction.raised ? 1 : 0;
    }
    return rounding.moves;
  }

  private int roundDown(int from, double[] row) {
    int left = (int) (Vectors.sum(row) + DUST);
    for (int to = 0; to < row.length; to++) {
      moves[from][to] = (int) row[to];
      left -= moves[from][to];
      double size = row[to] - moves[from][to];
      owed[to] += size;
      if (size > DUST) {
        fractions.add(new Fraction(from, to, size));
      }
    }
    return left;
  }

  /**
   * Less than one vehicle in all can go without losing any whole solution, and most fractions are
   * that small.
   */
  private void dropSmallestFractions() {
    for (double limit = 0.01; limit > DUST; limit /= 10) {
      double below = limit;
      if (fractions.stream()
              .mapToDouble(fraction -> fraction.size < below ? fraction.size : 0)
              .sum()
          < 0.5) {
        fractions.removeIf(fraction -> fraction.size < below);
        return;
      }
    }
  }

  /** Follows the cheapest path that raises and lowers fractions in turn, by Bellman and Ford. */
  private void placeUnit(int origin) {
    int regions = owed.length;
    double[] cost = new double[2 * regions];
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    cost[origin] = 0;
    Fraction[] via = new Fraction[2 * regions];
    boolean improved = true;
    while (improved) {
      improved = false;
      for (Fraction fraction : fractions) {
        int tail = fraction.raised ? regions + fraction.to : fraction.from;
        int head = fraction.raised ? fraction.from : regions + fraction.to;
        double reached = cost[tail] + (fraction.raised ? -1 : 1) * (1 - 2 * fraction.size);
        if (reached < cost[head] - DUST && head != origin && !leadsThrough(via, tail, head)) {
          cost[head] = reached;
          via[head] = fraction;
          improved = true;
        }
      }
    }
    int best = 0;
    for (int to = 1; to < regions; to++) {
      if (cost[regions + to] + costOfReceiving(to) < cost[regions + best] + costOfReceiving(best)) {
        best = to;
      }
    }
    owed[best]--;
    for (int node = regions + best; node != origin; node = previous(via, node)) {
      via[node].raised = !via[node].raised;
    }
  }

  /** Near ties can leave a slightly negative cycle, which a path must not enter. */
  private boolean leadsThrough(Fraction[] via, int end, int node) {
    for (int at = end; via[at] != null; at = previous(via, at)) {
      if (at == node) {
        return true;
      }
    }
    return false;
  }

  private int previous(Fraction[] via, int node) {
    return node < owed.length ? owed.length + via[node].to : via[node].from;
  }

  private double costOfReceiving(int to) {
    if (owed[to] >= 1 - DUST) {
      return -FORCED;
    }
    return owed[to] <= DUST ? FORCED : TOTAL_WEIGHT * (1 - 2 * owed[to]);
  }
}
