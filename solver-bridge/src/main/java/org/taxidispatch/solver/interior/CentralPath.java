package org.taxidispatch.solver.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Mehrotra's predictor and corrector, from a start that is feasible in both flows and prices. */
final class CentralPath implements AutoCloseable {
  /** The least slack at the start: a fixed part, and a share of the node's price. */
  private static final double MARGIN_KM = 0.3;

  private static final double MARGIN_OF_PRICE = 0.3;

  private static final double JAMMED = 1e-6;

  /** How steps are chosen. */
  enum StepRule {
    /** Mehrotra's long steps. About ten are enough, but now and then they stall at the boundary. */
    LONG_STEPS,
    /** Short steps that stay near the path. */
    SHORT_STEPS
  }

  private final Network network;
  private final BalanceModel model;
  private final List<ComplementaryPairs> variables = new ArrayList<>();
  private final FlowEquations equations;
  private final SeatValues values;
  private final @Nullable FarArcs farArcs;
  private ComplementaryPairs flows;
  private double primalLength;
  private double dualLength;
  private double products;

  /** A path that starts on the near arcs takes the others out of the network. */
  CentralPath(
      Network network,
      BalanceModel model,
      double[] vacantIfStaying,
      boolean bySweeps,
      boolean startsNear) {
    this.network = network;
    this.model = model;
    equations = new FlowEquations(network, bySweeps);
    farArcs = startsNear ? new FarArcs(network, vacantIfStaying) : null;
    values = new SeatValues(network.pools);
    flows = new ComplementaryPairs(network.arcs);
    variables.add(flows);
    variables.addAll(model.variables());
    double[] prices = model.firstPrices(vacantIfStaying);
    double[] margins = new double[network.pools];
    Arrays.setAll(margins, pool -> MARGIN_KM + MARGIN_OF_PRICE * prices[pool / network.classes]);
    start(prices, margins);
    // A region that starts below one vehicle has a complementary product as large as the penalty.
    // The margins are widened so that the other products are of like size.
    double barrier =
        Math.max(0, model.productsAfter(0, 0) - flows.productsAfter(0, 0)) / network.nodes;
    double[] vacant = network.givenVacant.clone();
    network.propagation.addLaterVacant(vacant, network.sumInto(flows.primal));
    Arrays.setAll(margins, pool -> margins[pool] + 0.5 * barrier / Math.max(1, vacant[pool]));
    start(prices, margins);
    products = productsAfter(0, 0);
  }

  private void start(double[] prices, double[] margins) {
    startSlacks(prices, margins);
    double[] supply = startFlows();
    model.start(
        supply, prices, Math.max(1e-3, flows.productsAfter(0, 0) / Math.max(1, network.arcs)));
  }

  /**
   * Sets the first value of each vacant vehicle a margin below that of its best move, working back
   * from the last slot.
   */
  private void startSlacks(double[] prices, double[] margins) {
    double[] value = values.vacant();
    double[] later = new double[network.pools];
    FleetPropagation.BackwardSweep ascent = network.propagation.backward();
    for (int slot = network.horizon.slots() - 1; slot >= 0; slot--) {
      int start = network.firstPool(slot);
      int end = network.firstPool(slot + 1);
      ascent.pass(slot, value, later);
      for (int pool = start; pool < end; pool++) {
        value[pool] = network.sends[pool] ? Double.POSITIVE_INFINITY : 0;
      }
      for (int pool = start; pool < end; pool++) {
        double arrival = later[pool] - prices[pool / network.classes];
        values.arriving()[pool] = arrival;
        for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
          flows.dual[arc] = network.km[arc] + arrival;
          value[network.origin[arc]] =
              Math.min(value[network.origin[arc]], flows.dual[arc] - margins[network.origin[arc]]);
        }
      }
      for (int arc = network.firstArcInto[start]; arc < network.firstArcInto[end]; arc++) {
        flows.dual[arc] -= value[network.origin[arc]];
      }
    }
  }

  /** Splits each pool in inverse proportion to the slacks, and returns each node's supply. */
  private double[] startFlows() {
    double[] inverseSlacks = new double[network.pools];
    for (int arc = 0; arc < network.arcs; arc++) {
      inverseSlacks[network.origin[arc]] += 1 / flows.dual[arc];
    }
    double[] vacant = network.givenVacant.clone();
    double[] received = new double[network.pools];
    double[] supply = new double[network.nodes];
    FleetPropagation.ForwardSweep descent = network.propagation.forward();
    for (int slot = 0; slot < network.horizon.slots(); slot++) {
      for (int pool = network.firstPool(slot); pool < network.firstPool(slot + 1); pool++) {
        for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
          int origin = network.origin[arc];
          flows.primal[arc] = vacant[origin] / (flows.dual[arc] * inverseSlacks[origin]);
          received[pool] += flows.primal[arc];
        }
        supply[pool / network.classes] += received[pool];
      }
      descent.pass(slot, received, vacant);
    }
    return supply;
  }

  /**
   * Takes one step; false if rounding allows no more.
   *
   * @param leastProducts how low the products need go; going lower only harms the equations
   */
  boolean step(StepRule stepRule, double leastProducts) {
    if (equations.sweepsAreSlow()) {
      stopSweeping();
    }
    if (farArcs != null) {
      flows = farArcs.admit(flows, values, flows.productsAfter(0, 0) / network.arcs);
      variables.set(0, flows);
      products = productsAfter(0, 0);
    }
    double[] give = model.linearise();
    if (!equations.factor(flows, unpriced(), model.supply(), give, products)) {
      return false;
    }
    flows.aimAtZero();
    int pairCount = network.arcs + 2 * network.nodes;
    if (stepRule == StepRule.LONG_STEPS) {
      findStep(1);
      double reduction = Math.min(1, productsAfter(primalLength, dualLength) / products);
      // After a short predictor the second-order term is far too large to trust in full.
      aimAt(
          Math.max(leastProducts, products * Math.pow(reduction, 3)) / pairCount,
          Math.min(1, 3 * Math.min(primalLength, dualLength)));
      findStep(0.999);
    } else {
      aimAt(
          Math.max(leastProducts, products * Math.max(0.4, 1 - Math.min(primalLength, dualLength)))
              / network.arcs,
          0);
      findStep(0.8);
    }
    for (ComplementaryPairs pairs : variables) {
      pairs.advance(primalLength, dualLength);
    }
    values.advance(dualLength, equations.valuesStep());
    products = productsAfter(0, 0);

    return Double.isFinite(products) && primalLength + dualLength > JAMMED;
  }

  /** Makes the remaining steps exact. */
  void stopSweeping() {
    equations.stopSweeping();
  }

  /** Each arc's reduced cost less its slack. */
  private double[] unpriced() {
    double[] unpriced = new double[network.arcs];
    for (int pool = 0; farArcs != null && pool < network.pools; pool++) {
      for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
        unpriced[arc] =
            values.reducedCost(network.km[arc], network.origin[arc], pool) - flows.dual[arc];
      }
    }
    return unpriced;
  }

  private void aimAt(double barrier, double secondOrderShare) {
    for (ComplementaryPairs pairs : variables) {
      pairs.correct(barrier, secondOrderShare);
    }
  }

  private void findStep(double shareOfRoom) {
    model.findStep(equations::solve);
    double primalRoom = 1 / shareOfRoom;
    double dualRoom = 1 / shareOfRoom;
    for (ComplementaryPairs pairs : variables) {
      primalRoom = pairs.primalRoom(primalRoom);
      dualRoom = pairs.dualRoom(dualRoom);
    }
    primalLength = shareOfRoom * primalRoom;
    dualLength = shareOfRoom * dualRoom;
  }

  private double productsAfter(double primal, double dual) {
    return flows.productsAfter(primal, dual) + model.productsAfter(primal, dual);
  }

  /** The complementary products, which estimate the gap in km. */
  double products() {
    return products;
  }

  /** By class, slot, origin and destination. */
  List<double[][][]> proportions() {
    return network.spread(flows.primal);
  }

  @Override
  public void close() {
    equations.close();
  }
}
