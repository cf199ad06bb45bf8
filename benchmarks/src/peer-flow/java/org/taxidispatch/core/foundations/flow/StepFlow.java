package org.taxidispatch.core.foundations.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;

/** Stands in for the class of this name, with an arc for every move and every piece of a cost. */
public final class StepFlow {
  /** Gives the cost of what a region holds after a step. */
  public interface Holding {
    CostCurve of(int step, int region);
  }

  /** Receives the units that go from one region to another, or that stay. */
  public interface Visitor {
    void visit(int step, int from, int to, long units);
  }

  private record Move(int step, int from, int to, int arc) {}

  private final MinCostFlow network;
  private final List<Move> moves = new ArrayList<>();
  private final int regions;
  private final long total;
  private final long[][] held;
  private long[] flows = {};

  public StepFlow(long[] units, double[][] moveCosts, double[] stepWeights, double unusedSlope) {
    regions = units.length;
    total = Arrays.stream(units).sum();
    held = new long[stepWeights.length][regions];
    network = new MinCostFlow(before(held.length, 0) + 1);
    network.supply(before(held.length, 0), -total);
    for (int from = 0; from < regions; from++) {
      network.supply(from, units[from]);
      for (int to = 0; to < regions; to++) {
        for (int step = 0; step < held.length && Double.isFinite(moveCosts[from][to]); step++) {
          double cost = stepWeights[step] * moveCosts[from][to];
          moves.add(
              new Move(
                  step,
                  from,
                  to,
                  network.arc(before(step, from), before(step, to) + regions, total, cost)));
        }
      }
    }
  }

  public LongSupplier offer(int from, int to, long units, double unitCost) {
    int arc = network.arc(from, to + regions, units, unitCost);
    return () -> flows[arc];
  }

  public void solve(Holding holding) {
    List<Move> pieces = new ArrayList<>();
    for (int step = 0; step < held.length; step++) {
      for (int region = 0; region < regions; region++) {
        CostCurve curve = holding.of(step, region);
        int next = before(step + 1, step + 1 == held.length ? 0 : region);
        for (long units = 0; units < total; ) {
          CostCurve.Piece piece = curve.pieceAbove(units);
          long length = Math.min(total, piece.end()) - units;
          pieces.add(
              new Move(
                  step,
                  region,
                  region,
                  network.arc(before(step, region) + regions, next, length, piece.unitCost())));
          units += length;
        }
      }
    }
    flows = network.solve();
    pieces.forEach(piece -> held[piece.step][piece.from] += flows[piece.arc]);
  }

  public void forEachMove(Visitor visitor) {
    moves.forEach(move -> visitor.visit(move.step, move.from, move.to, flows[move.arc]));
  }

  public long held(int step, int region) {
    return held[step][region];
  }

  private int before(int step, int region) {
    return 2 * step * regions + region;
  }
}
