package org.taxidispatch.solver.interior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * Keeps a network's far arcs out of it until the prices call for them. A plan uses about two arcs
 * for each region, however many are within reach. The gap stays true, since its bound looks at
 * every allowed move.
 */
final class FarArcs {
  /** How many of its nearest senders each pool starts with. */
  private static final int NEAR_SENDERS = 8;

  /**
   * It also starts with this many that have the most vehicles for their distance. Where the fleet
   * stands in a few regions, near senders have nothing to give, and prices find the others slowly.
   */
  private static final int RICH_SENDERS = 6;

  /** An arc is called for once it would carry this share of its origin's vehicles. */
  private static final double LEAST_SHARE = 0.02;

  /** An arc starts with no more than this share of them. */
  private static final double MOST_FIRST_SHARE = 0.05;

  private final Network network;

  // All the allowed arcs, as the network listed them.
  private final int[] firstArcInto;
  private final int[] origin;
  private final double[] km;

  private final BitSet inUse = new BitSet();

  /** Leaves the network with a few arcs, which reach every pool that all of them reach. */
  FarArcs(Network network, double[] vacantIfStaying) {
    this.network = network;
    firstArcInto = network.firstArcInto;
    origin = network.origin;
    km = network.km;
    double[] scarcity = new double[network.pools];
    Arrays.setAll(scarcity, pool -> 1 / (1e-3 + vacantIfStaying[pool / network.classes]));
    for (int pool = 0; pool < network.pools; pool++) {
      useLeast(pool, NEAR_SENDERS, arc -> km[arc]);
      useLeast(pool, RICH_SENDERS, arc -> km[arc] * scarcity[origin[arc]]);
      int stay = Arrays.binarySearch(origin, firstArcInto[pool], firstArcInto[pool + 1], pool);
      if (stay >= 0) {
        inUse.set(stay);
      }
    }
    updateNetwork();
  }

  /** Whether enough of a network's arcs are far. */
  static boolean areWorthLeavingOut(Network network) {
    return network.arcs > 2 * (NEAR_SENDERS + RICH_SENDERS) * network.pools;
  }

  /** Puts in use so many of the arcs into a pool, those with the least measure. */
  private void useLeast(int pool, int count, IntToDoubleFunction measure) {
    double[] least = Vectors.filled(count, Double.POSITIVE_INFINITY);
    int[] arcs = new int[count];
    for (int arc = firstArcInto[pool]; arc < firstArcInto[pool + 1]; arc++) {
      double value = measure.applyAsDouble(arc);
      int place = count - 1;
      if (value < least[place]) {
        for (; place > 0 && value < least[place - 1]; place--) {
          least[place] = least[place - 1];
          arcs[place] = arcs[place - 1];
        }
        least[place] = value;
        arcs[place] = arc;
      }
    }
    for (int place = 0; place < count && least[place] < Double.POSITIVE_INFINITY; place++) {
      inUse.set(arcs[place]);
    }
  }

  /**
   * Adds the best far arc out of each pool and into it, where the prices call for one, and returns
   * the flows of the wider network. A new arc's slack is positive even if its reduced cost is not,
   * and later steps close that difference.
   *
   * @param barrier the usual product of a flow and its slack
   */
  ComplementaryPairs admit(ComplementaryPairs flows, SeatValues values, double barrier) {
    double[] sent = new double[network.pools];
    for (int arc = 0; arc < network.arcs; arc++) {
      sent[network.origin[arc]] += flows.primal[arc];
    }
    BitSet called = calledFor(values, sent, barrier);
    if (called.isEmpty()) {
      return flows;
    }
    inUse.or(called);
    updateNetwork();
    ComplementaryPairs wider = new ComplementaryPairs(network.arcs);
    int listed = -1;
    int old = 0;
    for (int pool = 0; pool < network.pools; pool++) {
      for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
        listed = inUse.nextSetBit(listed + 1);
        if (called.get(listed)) {
          wider.dual[arc] =
              Math.max(
                  Math.abs(values.reducedCost(km[listed], origin[listed], pool)),
                  barrier / (MOST_FIRST_SHARE * sent[origin[listed]]));
          wider.primal[arc] = barrier / wider.dual[arc];
        } else {
          wider.primal[arc] = flows.primal[old];
          wider.dual[arc] = flows.dual[old++];
        }
      }
    }
    return wider;
  }

  private BitSet calledFor(SeatValues values, double[] sent, double barrier) {
    double[] limit = new double[network.pools];
    Arrays.setAll(limit, pool -> barrier / (LEAST_SHARE * sent[pool]));
    double[] leastOut = limit.clone();
    int[] bestOut = new int[network.pools];
    Arrays.fill(bestOut, -1);
    BitSet called = new BitSet();
    for (int pool = 0; pool < network.pools; pool++) {
      double leastIn = Double.POSITIVE_INFINITY;
      int bestIn = -1;
      for (int arc = firstArcInto[pool]; arc < firstArcInto[pool + 1]; arc++) {
        int from = origin[arc];
        double cost = values.reducedCost(km[arc], from, pool);
        if ((cost < leastOut[from] || (cost < leastIn && cost < limit[from])) && !inUse.get(arc)) {
          if (cost < leastIn) {
            leastIn = cost;
            bestIn = arc;
          }
          if (cost < leastOut[from]) {
            leastOut[from] = cost;
            bestOut[from] = arc;
          }
        }
      }
      if (bestIn >= 0) {
        called.set(bestIn);
      }
    }
    Arrays.stream(bestOut).filter(arc -> arc >= 0).forEach(called::set);
    return called;
  }

  private void updateNetwork() {
    int[] usedInto = new int[network.pools + 1];
    int[] usedOrigin = new int[inUse.cardinality()];
    double[] usedKm = new double[usedOrigin.length];
    int count = 0;
    int arc = inUse.nextSetBit(0);
    for (int pool = 0; pool < network.pools; pool++) {
      for (; arc >= 0 && arc < firstArcInto[pool + 1]; arc = inUse.nextSetBit(arc + 1)) {
        usedOrigin[count] = origin[arc];
        usedKm[count++] = km[arc];
      }
      usedInto[pool + 1] = count;
    }
    network.replaceArcs(usedInto, usedOrigin, usedKm);
  }
}
