package org.taxidispatch.core.foundations.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The primal network simplex method with a strongly feasible tree, as in chapter 11 of Ahuja,
 * Magnanti and Orlin's Network Flows. An arc with a {@link CostCurve} acts as one arc for each
 * piece, of which only those beside its flow are looked at. Arcs may be added between solves.
 *
 * <p>Costs are scaled to whole numbers. That makes every comparison exact, so the method cannot
 * cycle on rounding errors.
 */
final class NetworkSimplex {
  static final long UNLIMITED = Long.MAX_VALUE;

  private static final int NONE = -1;
  private static final int LEAST_BLOCK_ARCS = 10;

  /** No difference of potentials reaches this, and the sum of the two still fits in a long. */
  private static final long CLOSED = 1L << 62;

  private final double scale;
  private final SpanningTree tree;
  private final long[] potential;
  private int arcs;
  private int[] tail = {};
  private int[] head = {};
  private long[] flow = {};

  // The piece that an arc's flow is in. Without a curve, it is the only one.
  private long[] least = {};
  private long[] most = {};
  private long[] cost = {};
  private @Nullable CostCurve[] curve = {};

  // What one unit more costs, and what one unit less saves. Both ways are closed in the tree.
  private long[] riseCost = {};
  private long[] fallSaving = {};

  private int nextPriced;

  /** The last node is the root. The scale must keep the cost of every path below 2^60. */
  NetworkSimplex(int nodes, int expectedArcs, double scale) {
    this.scale = scale;
    tree = new SpanningTree(nodes);
    potential = new long[nodes];
    resize(expectedArcs);
  }

  /** Adds an empty arc, and returns its number. */
  int add(int from, int to, long capacity, double unitCost) {
    if (arcs == tail.length) {
      resize(2 * arcs + 1);
    }
    tail[arcs] = from;
    head[arcs] = to;
    most[arcs] = capacity;
    cost[arcs] = Math.round(scale * unitCost);
    leaveTree(arcs);
    return arcs++;
  }

  /**
   * Joins a node to the first tree by an arc with some flow. The arc's other end must have joined
   * already, and more flow must be able to pass toward the root.
   */
  void hang(int node, int arc, long units) {
    flow[arc] = units;
    tree.attach(node, tail[arc] == node ? head[arc] : tail[arc], arc);
    close(arc);
  }

  /** Replaces an arc's cost, and keeps its flow. */
  void setCurve(int arc, CostCurve given) {
    curve[arc] = given;
    if (tree.arcAbove(tail[arc]) == arc) {
      takePieceAbove(arc, flow[arc]);
    } else if (tree.arcAbove(head[arc]) == arc) {
      takePieceAbove(arc, flow[arc] - 1);
    } else {
      leaveTree(arc);
    }
  }

  /** Makes the flow the cheapest on the arcs that it has. */
  void solve() {
    int root = potential.length - 1;
    for (int node = tree.nextBelow(root, root); node != NONE; node = tree.nextBelow(node, root)) {
      int arc = tree.arcAbove(node);
      potential[node] = potential[tree.parent(node)] + (tail[arc] == node ? -cost[arc] : cost[arc]);
    }
    int blockArcs = Math.max(LEAST_BLOCK_ARCS, (int) Math.sqrt(arcs));
    for (int arc = enteringArc(blockArcs); arc != NONE; arc = enteringArc(blockArcs)) {
      pivot(arc);
    }
  }

  long flow(int arc) {
    return flow[arc];
  }

  /** A new arc would pay if it cost less than its head's potential less its tail's. */
  double potential(int node) {
    return potential[node] / scale;
  }

  /** The most rewarding arc of the next block of arcs that has one. */
  private int enteringArc(int blockArcs) {
    int best = NONE;
    long bestGain = 0;
    for (int priced = 0; priced < arcs && best == NONE; ) {
      int end = Math.min(arcs, nextPriced + blockArcs);
      for (int arc = nextPriced; arc < end; arc++) {
        long worth = potential[head[arc]] - potential[tail[arc]];
        long gain = Math.max(worth - riseCost[arc], fallSaving[arc] - worth);
        if (gain > bestGain) {
          bestGain = gain;
          best = arc;
        }
      }
      priced += end - nextPriced;
      nextPriced = end == arcs ? 0 : end;
    }
    return best;
  }

  /**
   * Sends flow round the cycle that an arc closes: down the tree to its start, along it, and up
   * from its end.
   */
  private void pivot(int entering) {
    long worth = potential[head[entering]] - potential[tail[entering]];
    boolean rises = worth > riseCost[entering];
    takePieceAbove(entering, rises ? flow[entering] : flow[entering] - 1);
    int start = rises ? tail[entering] : head[entering];
    int end = rises ? head[entering] : tail[entering];
    int apex = tree.commonAncestor(start, end);

    // Of equally tight arcs the last on the cycle leaves, which keeps the tree strongly feasible.
    long units = rises ? most[entering] - flow[entering] : flow[entering] - least[entering];
    int cutNode = NONE;
    int cutSide = start;
    for (int node = start; node != apex; node = tree.parent(node)) {
      if (room(node, false) < units) {
        units = room(node, false);
        cutNode = node;
      }
    }
    for (int node = end; node != apex; node = tree.parent(node)) {
      if (room(node, true) <= units) {
        units = room(node, true);
        cutNode = node;
        cutSide = end;
      }
    }
    if (units > 0) {
      flow[entering] += rises ? units : -units;
      sendUp(start, apex, -units);
      sendUp(end, apex, units);
    }
    if (cutNode == NONE) {
      leaveTree(entering);
      return;
    }
    leaveTree(tree.arcAbove(cutNode));
    close(entering);
    long shift = cutSide == head[entering] ? cost[entering] - worth : worth - cost[entering];
    tree.rehang(cutNode, cutSide, cutSide == start ? end : start, entering);
    tree.addToSubtree(cutSide, potential, shift);
  }

  private void takePieceAbove(int arc, long units) {
    CostCurve own = curve[arc];
    if (own != null) {
      CostCurve.Piece piece = own.pieceAbove(units);
      least[arc] = Math.max(0, piece.start());
      most[arc] = piece.end();
      cost[arc] = Math.round(scale * piece.unitCost());
    }
  }

  private void leaveTree(int arc) {
    takePieceAbove(arc, flow[arc]);
    riseCost[arc] = flow[arc] < most[arc] ? cost[arc] : CLOSED;
    fallSaving[arc] = -CLOSED;
    if (flow[arc] > 0) {
      takePieceAbove(arc, flow[arc] - 1);
      // Rounding must not make a curve bend the wrong way.
      fallSaving[arc] = Math.min(cost[arc], riseCost[arc]);
    }
  }

  private void close(int arc) {
    riseCost[arc] = CLOSED;
    fallSaving[arc] = -CLOSED;
  }

  /** How much more can pass between a node and its parent. */
  private long room(int node, boolean upward) {
    int arc = tree.arcAbove(node);
    return (tail[arc] == node) == upward ? most[arc] - flow[arc] : flow[arc] - least[arc];
  }

  private void sendUp(int from, int apex, long units) {
    for (int node = from; node != apex; node = tree.parent(node)) {
      int arc = tree.arcAbove(node);
      flow[arc] += tail[arc] == node ? units : -units;
    }
  }

  private void resize(int size) {
    tail = Arrays.copyOf(tail, size);
    head = Arrays.copyOf(head, size);
    flow = Arrays.copyOf(flow, size);
    least = Arrays.copyOf(least, size);
    most = Arrays.copyOf(most, size);
    cost = Arrays.copyOf(cost, size);
    curve = Arrays.copyOf(curve, size);
    riseCost = Arrays.copyOf(riseCost, size);
    fallSaving = Arrays.copyOf(fallSaving, size);
  }
}
