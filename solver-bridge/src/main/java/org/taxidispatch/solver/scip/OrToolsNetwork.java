package org.taxidispatch.solver.scip;

import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import org.taxidispatch.core.model.FlowNetwork;

/** A least-cost flow by the cost scaling of OR-Tools, with costs rounded to a millionth. */
public final class OrToolsNetwork implements FlowNetwork {
  private static final double COST_STEPS = 1e6;

  private final MinCostFlow network;

  public OrToolsNetwork() {
    Scip.loadLibrary();
    network = new MinCostFlow();
  }

  @Override
  public int arc(int from, int to, long capacity, double cost) {
    return network.addArcWithCapacityAndUnitCost(from, to, capacity, Math.round(cost * COST_STEPS));
  }

  @Override
  public void supply(int node, long units) {
    network.setNodeSupply(node, units);
  }

  @Override
  public long solve() {
    MinCostFlowBase.Status status = network.solveMaxFlowWithMinCost();
    if (status != MinCostFlowBase.Status.OPTIMAL) {
      throw new IllegalStateException("A least-cost flow ended with " + status);
    }
    return network.getMaximumFlow();
  }

  @Override
  public long flow(int arc) {
    return network.getFlow(arc);
  }

  @Override
  public void close() {
    network.delete();
  }
}
