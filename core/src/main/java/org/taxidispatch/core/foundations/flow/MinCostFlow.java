package org.taxidispatch.core.foundations.flow;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Random;

/** A min-cost flow in whole units. Nodes and arcs are numbered from 0. For one thread. */
public final class MinCostFlow {
  /**
   * The largest cost times the number of nodes is scaled to this, which leaves room to add several
   * such in a long.
   */
  private static final double LARGEST_PATH_COST = 0x1p59;

  private long[] supplies;
  private int nodes;
  private final IntArrayList tails = new IntArrayList();
  private final IntArrayList heads = new IntArrayList();
  private final LongArrayList capacities = new LongArrayList();
  private final DoubleArrayList costs = new DoubleArrayList();

  public MinCostFlow(int nodes) {
    this.nodes = nodes;
    supplies = new long[nodes];
  }

  /** Adds a node, and returns its number. */
  public int addNode() {
    supplies = LongArrays.grow(supplies, nodes + 1);
    return nodes++;
  }

  /** Adds an arc, and returns its number. The cost is for each unit, and may be negative. */
  public int arc(int from, int to, long capacity, double cost) {
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException("An arc costs " + cost);
    }
    tails.add(from);
    heads.add(to);
    capacities.add(capacity);
    costs.add(cost);
    return costs.size() - 1;
  }

  /** Adds units that enter at a node, or leave it if they are negative. */
  public void supply(int node, long units) {
    supplies[node] += units;
  }

  /**
   * The cheapest flow that meets every supply, by arc.
   *
   * @throws IllegalStateException if there is none
   */
  public long[] solve() {
    int root = nodes;
    double largestCost = 0;
    int[] order = new int[costs.size()];
    for (int arc = 0; arc < order.length; arc++) {
      largestCost = Math.max(largestCost, Math.abs(costs.getDouble(arc)));
      order[arc] = arc;
    }
    double dearerThanAnyPath = largestCost == 0 ? 1 : largestCost * (root + 1);
    // A power of two keeps equal sums of costs equal.
    double scale = Math.scalb(1.0, Math.getExponent(LARGEST_PATH_COST / dearerThanAnyPath));
    NetworkSimplex simplex = new NetworkSimplex(root + 1, order.length + root, scale);

    // Callers add a node's arcs together. Shuffled, each block that is priced samples the whole
    // network.
    for (int arc : IntArrays.shuffle(order, new Random(1))) {
      simplex.add(
          tails.getInt(arc), heads.getInt(arc), capacities.getLong(arc), costs.getDouble(arc));
    }
    // The first tree joins every node to an added root by an artificial arc.
    for (int node = 0; node < root; node++) {
      int arc =
          supplies[node] >= 0
              ? simplex.add(node, root, NetworkSimplex.UNLIMITED, 0)
              : simplex.add(root, node, NetworkSimplex.UNLIMITED, dearerThanAnyPath);
      simplex.hang(node, arc, Math.abs(supplies[node]));
    }
    simplex.solve();
    for (int node = 0; node < root; node++) {
      if (simplex.flow(order.length + node) > 0) {
        throw new IllegalStateException("No flow meets the supplies");
      }
    }
    long[] flows = new long[order.length];
    for (int i = 0; i < order.length; i++) {
      flows[order[i]] = simplex.flow(i);
    }
    return flows;
  }
}
