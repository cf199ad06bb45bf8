package org.taxidispatch.core.foundations.flow;

import com.google.ortools.Loader;
import java.util.stream.IntStream;

/** Stands in for the class of this name, on the min-cost flow of OR-Tools. */
public final class MinCostFlow {
  private static final double UNITS_PER_COST = 1e5;

  static {
    Loader.loadNativeLibraries();
  }

  private final com.google.ortools.graph.MinCostFlow network =
      new com.google.ortools.graph.MinCostFlow();
  private final long[] supplies;

  public MinCostFlow(int nodes) {
    supplies = new long[nodes];
  }

  public int arc(int from, int to, long capacity, double cost) {
    return network.addArcWithCapacityAndUnitCost(
        from, to, capacity, Math.round(UNITS_PER_COST * cost));
  }

  public void supply(int node, long units) {
    supplies[node] += units;
  }

  public long[] solve() {
    for (int node = 0; node < supplies.length; node++) {
      network.setNodeSupply(node, supplies[node]);
    }
    network.solve();
    long[] flows = IntStream.range(0, network.getNumArcs()).mapToLong(network::getFlow).toArray();
    network.delete();
    return flows;
  }
}
