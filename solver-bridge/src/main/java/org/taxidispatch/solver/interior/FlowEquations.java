package org.taxidispatch.solver.interior;

/**
 * Newton's equations for the flows. Each node's supply is taken to change by {@code drift −
 * give·(change in its price)}, where the drift is its change at a fixed price, and the give is its
 * sensitivity to the price. Eliminating flows and prices leaves one positive definite row per pool,
 * which is the {@link ValueSystem}.
 */
final class FlowEquations implements AutoCloseable {
  private final Network network;
  private final SeatValues valuesStep;
  private final ValueSystem.Terms terms;
  private final double[] conductance;
  private final double[] inflowConductance;
  private final double[] give;
  private final double[] unsent;
  private final double[] unreceived;
  private ValueSystem system;
  private ComplementaryPairs flows = new ComplementaryPairs(0);

  /** Each arc's reduced cost less its slack. Only an arc that came in late has any. */
  private double[] unpriced = {};

  private double gapKm;

  /** The network may later have as many arcs as it has now, but no more. */
  FlowEquations(Network network, boolean bySweeps) {
    this.network = network;
    valuesStep = new SeatValues(network.pools);
    int nodes = network.nodes;

    conductance = new double[network.arcs];
    inflowConductance = new double[network.pools];
    give = new double[nodes];
    unsent = new double[network.pools];
    unreceived = new double[nodes];
    terms = new ValueSystem.Terms(conductance, inflowConductance, give);
    system = bySweeps ? new IterativeSystem(network, terms) : new DirectSystem(network, terms);
  }

  /** Prepares for steps from the present point; false if its matrix cannot be factored. */
  boolean factor(
      ComplementaryPairs presentFlows,
      double[] presentUnpriced,
      double[] supply,
      double[] supplyGive,
      double presentGapKm) {
    flows = presentFlows;
    unpriced = presentUnpriced;
    gapKm = presentGapKm;
    System.arraycopy(supplyGive, 0, give, 0, give.length);
    measureImbalance(supply);
    for (int arc = 0; arc < network.arcs; arc++) {
      conductance[arc] = flows.primal[arc] / flows.dual[arc];
    }
    System.arraycopy(network.sumInto(conductance), 0, inflowConductance, 0, network.pools);
    for (double padding = 1e-15; padding < 1e-6; padding *= 100) {
      if (system.factor(padding)) {
        return true;
      }
    }
    return false;
  }

  private void measureImbalance(double[] supply) {
    System.arraycopy(network.givenVacant, 0, unsent, 0, unsent.length);
    double[] received = network.sumInto(flows.primal);
    network.propagation.addLaterVacant(unsent, received);
    for (int arc = 0; arc < network.arcs; arc++) {
      unsent[network.origin[arc]] -= flows.primal[arc];
    }
    System.arraycopy(supply, 0, unreceived, 0, supply.length);
    for (int pool = 0; pool < network.pools; pool++) {
      unreceived[pool / network.classes] -= received[pool];
    }
  }

  /** Fills in the flows' step, and returns the change in each node's price. */
  double[] solve(double[] drift) {
    int[] origin = network.origin;
    int classes = network.classes;
    for (int arc = 0; arc < network.arcs; arc++) {
      flows.primalStep[arc] =
          flows.wanted[arc] / flows.dual[arc] - conductance[arc] * unpriced[arc];
    }
    double[] supplyStep = network.sumInto(flows.primalStep);
    double[] valueStep = unsent.clone();
    double[] priceStep = new double[network.nodes];
    for (int node = 0; node < network.nodes; node++) {
      double missing = unreceived[node] + drift[node];
      for (int pool = node * classes; pool < (node + 1) * classes; pool++) {
        missing -= supplyStep[pool];
      }
      double step = missing / terms.total(node);
      priceStep[node] = step;
      for (int pool = node * classes; pool < (node + 1) * classes; pool++) {
        supplyStep[pool] += inflowConductance[pool] * step;
        for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
          valueStep[origin[arc]] -= flows.primalStep[arc] + conductance[arc] * step;
        }
      }
    }
    network.propagation.addLaterVacant(valueStep, supplyStep);
    system.solve(valueStep, gapKm);

    double[] later = network.propagation.laterValues(valueStep);
    for (int node = 0; node < network.nodes; node++) {
      double level =
          priceStep[node]
              - terms.pull(network, node * classes, classes, valueStep) / terms.total(node);
      for (int pool = node * classes; pool < (node + 1) * classes; pool++) {
        double arrival = level - terms.passedOn(later, pool);
        priceStep[node] = arrival + later[pool];
        for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
          double costStep = -valueStep[origin[arc]] - arrival;
          flows.dualStep[arc] = costStep + unpriced[arc];
          flows.primalStep[arc] -= conductance[arc] * costStep;
        }
        valuesStep.vacant()[pool] = valueStep[pool];
        valuesStep.arriving()[pool] = -arrival;
      }
    }
    return priceStep;
  }

  /** The step in the values that goes with the last solve. */
  SeatValues valuesStep() {
    return valuesStep;
  }

  /** Factors the whole matrix from the next step on. */
  void stopSweeping() {
    if (system instanceof IterativeSystem) {
      ValueSystem swept = system;
      system = new DirectSystem(network, terms);
      swept.close();
    }
  }

  /** Whether the last step's sweeps took longer than factoring the whole matrix would. */
  boolean sweepsAreSlow() {
    return system instanceof IterativeSystem swept && swept.isSlow();
  }

  @Override
  public void close() {
    system.close();
  }
}
