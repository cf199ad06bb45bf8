package org.taxidispatch.solver.interior;

import java.util.Arrays;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.solver.algebra.Algebra;
import org.taxidispatch.solver.algebra.SymmetricSystem;

/**
 * Newton's equations for the flows, given that each node's supply will change by {@code drift −
 * give·(change in its price)}. Eliminating flows and prices leaves one positive definite row per
 * node: a graph Laplacian plus one outer product per destination. Built in that form, nothing
 * cancels.
 */
final class FlowEquations implements AutoCloseable {
  private final Network network;
  private final Pairs flows;
  private final SymmetricSystem system;
  private final double[] laplacian;
  private final double[] outerRows;
  private final double[] conductance;
  private final double[] inverseSlack;
  private final double[] inflowConductance;
  private final double[] give;
  private final double[] unsent;
  private final double[] unreceived;

  FlowEquations(Network network, Pairs flows) {
    this.network = network;
    this.flows = flows;
    int nodes = network.nodes;
    laplacian = new double[nodes * nodes];
    int widest = network.horizon.roads().stream().mapToInt(Roads::regions).max().orElseThrow();
    outerRows = new double[nodes * widest];
    conductance = new double[network.arcs];
    inverseSlack = new double[network.arcs];
    inflowConductance = new double[nodes];
    give = new double[nodes];
    unsent = new double[nodes];
    unreceived = new double[nodes];
    system = Algebra.system(nodes);
  }

  /** Prepares for steps from the present point; false if its matrix cannot be factored. */
  boolean factor(double[] supply, double[] supplyGive) {
    System.arraycopy(supplyGive, 0, give, 0, give.length);
    measureImbalance(supply);
    for (int arc = 0; arc < network.arcs; arc++) {
      inverseSlack[arc] = 1 / flows.dual[arc];
      conductance[arc] = flows.primal[arc] * inverseSlack[arc];
    }
    for (double padding = 1e-15; padding < 1e-6; padding *= 100) {
      buildLaplacian(padding);
      system.set(laplacian);
      for (int slot = 0; slot < network.horizon.slots(); slot++) {
        addDestinations(network.horizon.offset(slot), network.horizon.regions(slot));
      }
      if (system.factor()) {
        return true;
      }
    }
    return false;
  }

  private void measureImbalance(double[] supply) {
    System.arraycopy(network.givenVacant, 0, unsent, 0, unsent.length);
    network.addOffspring(unsent, supply);
    for (int node = 0; node < network.nodes; node++) {
      double received = 0;
      for (int arc = network.firstArcInto[node]; arc < network.firstArcInto[node + 1]; arc++) {
        received += flows.primal[arc];
        unsent[network.origin[arc]] -= flows.primal[arc];
      }
      unreceived[node] = supply[node] - received;
    }
  }

  private void buildLaplacian(double padding) {
    int nodes = network.nodes;
    int[] origin = network.origin;
    for (int node = 0; node < nodes; node++) {
      Arrays.fill(laplacian, node * nodes + node, node * nodes + network.firstLater[node], 0);
    }
    for (int node = 0; node < nodes; node++) {
      int end = network.firstArcInto[node + 1];
      double total = 0;
      for (int arc = network.firstArcInto[node]; arc < end; arc++) {
        total += conductance[arc];
      }
      inflowConductance[node] = total;
      for (int arc = network.firstArcInto[node]; arc < end; arc++) {
        double share = conductance[arc] / total;
        int row = origin[arc] * nodes;
        for (int other = arc + 1; other < end; other++) {
          laplacian[row + origin[other]] -= share * conductance[other];
        }
      }
    }
    double[] degree = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      double sum = degree[node];
      for (int other = node + 1; other < network.firstLater[node]; other++) {
        sum -= laplacian[node * nodes + other];
        degree[other] -= laplacian[node * nodes + other];
      }
      laplacian[node * nodes + node] = network.sends[node] ? sum * (1 + padding) : 1;
    }
  }

  private void addDestinations(int offset, int regions) {
    int width = network.nodes - offset;
    for (int i = 0; i < regions; i++) {
      int node = offset + i;
      double inflow = inflowConductance[node];
      double root = Math.sqrt(inflow * give[node] / (inflow + give[node]));
      int base = i * width - offset;
      Arrays.fill(outerRows, base + offset, base + offset + regions, 0);
      double factor = root / inflow;
      for (int arc = network.firstArcInto[node]; arc < network.firstArcInto[node + 1]; arc++) {
        outerRows[base + network.origin[arc]] = factor * conductance[arc];
      }
      double[] offspring = network.offspring[node];
      for (int later = offset + regions; later < network.nodes; later++) {
        outerRows[base + later] = -root * offspring[later];
      }
    }
    system.addOuterProducts(outerRows, regions, offset);
  }

  /** Fills in the flows' step, and returns the change in each node's price. */
  double[] solve(double[] drift) {
    int[] origin = network.origin;
    double[] valueStep = unsent.clone();
    double[] arrivalStep = new double[network.nodes];
    double[] supplyStep = new double[network.nodes];
    for (int node = 0; node < network.nodes; node++) {
      int end = network.firstArcInto[node + 1];
      double missing = unreceived[node] + drift[node];
      for (int arc = network.firstArcInto[node]; arc < end; arc++) {
        flows.primalStep[arc] = flows.wanted[arc] * inverseSlack[arc];
        missing -= flows.primalStep[arc];
      }
      arrivalStep[node] = missing / (inflowConductance[node] + give[node]);
      supplyStep[node] = drift[node] - give[node] * arrivalStep[node];
      for (int arc = network.firstArcInto[node]; arc < end; arc++) {
        valueStep[origin[arc]] -= flows.primalStep[arc] + conductance[arc] * arrivalStep[node];
      }
    }
    network.addOffspring(valueStep, supplyStep);
    system.solve(valueStep);
    double[] priceStep = new double[network.nodes];
    for (int node = 0; node < network.nodes; node++) {
      int end = network.firstArcInto[node + 1];
      double later = network.laterValue(node, valueStep);
      double pull = give[node] * later;
      for (int arc = network.firstArcInto[node]; arc < end; arc++) {
        pull += conductance[arc] * valueStep[origin[arc]];
      }
      double arrival = arrivalStep[node] - pull / (inflowConductance[node] + give[node]);
      priceStep[node] = arrival + later;
      for (int arc = network.firstArcInto[node]; arc < end; arc++) {
        flows.dualStep[arc] = -valueStep[origin[arc]] - arrival;
        flows.primalStep[arc] -= conductance[arc] * flows.dualStep[arc];
      }
    }
    return priceStep;
  }

  @Override
  public void close() {
    system.close();
  }
}
