package org.taxidispatch.solver.interior;

import java.util.List;
import java.util.stream.Stream;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.VehicleClass;

/**
 * A horizon as flat arrays. A node is a region in a slot, and a pool is the vacant vehicles of one
 * class at a node, counted in seats. The pools of a node are neighbours. Occupied vehicles are
 * substituted away, so each pool is an affine function of earlier supply. Pools that can never hold
 * a vehicle have no arcs leaving them, since those would have no interior.
 */
final class Network implements AutoCloseable {
  final Horizon horizon;
  final int classes;
  final int nodes;
  final int pools;
  int arcs;

  /** Arcs are sorted by destination, then origin; those into a pool start here. */
  int[] firstArcInto;

  int[] origin;

  /** For each seat. */
  double[] km;

  /** The vacant seats that no decision affects. */
  final double[] givenVacant;

  final FleetPropagation propagation;
  final boolean[] sends;

  Network(List<VehicleClass> fleet, Horizon horizon) {
    this.horizon = horizon;
    classes = fleet.size();
    nodes = horizon.dimension();
    pools = classes * nodes;
    givenVacant = new double[pools];
    propagation = new FleetPropagation(horizon, classes);
    double[][] occupied = new double[classes][];
    for (int kind = 0; kind < classes; kind++) {
      VehicleClass own = fleet.get(kind);
      propagation.addTo(givenVacant, 0, kind, Vectors.scaled(own.seats(), own.fleet().vacant()));
      occupied[kind] = Vectors.scaled(own.seats(), own.fleet().occupied());
    }
    FleetPropagation.ForwardSweep descent = propagation.forward(occupied);
    for (int slot = 0; slot < horizon.slots(); slot++) {
      descent.pass(slot, new double[pools], givenVacant);
    }
    sends = new boolean[pools];
    firstArcInto = new int[pools + 1];
    int most = horizon.roads().stream().mapToInt(roads -> roads.regions() * roads.regions()).sum();
    origin = new int[classes * most];
    km = new double[origin.length];
    arcs = listArcs(fleet);
  }

  /** Puts other arcs in use, which must reach the same pools. */
  void replaceArcs(int[] firstArcInto, int[] origin, double[] km) {
    this.firstArcInto = firstArcInto;
    this.origin = origin;
    this.km = km;
    arcs = origin.length;
  }

  /** The first pool of a slot, or the number of pools after the last slot. */
  int firstPool(int slot) {
    return classes * horizon.offset(slot);
  }

  private int listArcs(List<VehicleClass> fleet) {
    FleetPropagation.ForwardSweep descent = propagation.forward();
    double[] possible = givenVacant.clone();
    double[] reached = new double[pools];
    int count = 0;
    for (int slot = 0; slot < horizon.slots(); slot++) {
      AllowedMoves roads = horizon.roads().get(slot);
      int first = firstPool(slot);
      int end = firstPool(slot + 1);
      for (int pool = first; pool < end; pool++) {
        sends[pool] = possible[pool] > 0;
      }
      for (int pool = first; pool < end; pool++) {
        int to = (pool - first) / classes;
        double seats = fleet.get(pool % classes).seats();
        for (int from = 0, sender = first + pool % classes;
            sender < end;
            from++, sender += classes) {
          if (sends[sender] && roads.allows(from, to)) {
            origin[count] = sender;
            km[count++] = roads.distanceKm()[from][to] / seats;
          }
        }
        firstArcInto[pool + 1] = count;
        reached[pool] = Math.signum((double) count - firstArcInto[pool]);
      }
      descent.pass(slot, reached, possible);
    }
    return count;
  }

  /** The sum over the arcs into each pool. */
  double[] sumInto(double[] perArc) {
    double[] sums = new double[pools];
    for (int pool = 0; pool < pools; pool++) {
      double sum = 0;
      for (int arc = firstArcInto[pool]; arc < firstArcInto[pool + 1]; arc++) {
        sum += perArc[arc];
      }
      sums[pool] = sum;
    }
    return sums;
  }

  /** Spreads one number per arc by class, slot, origin and destination. */
  List<double[][][]> spread(double[] perArc) {
    List<double[][][]> dense = Stream.generate(() -> Flows.zeros(horizon)).limit(classes).toList();
    for (int slot = 0; slot < horizon.slots(); slot++) {
      int first = firstPool(slot);
      for (int pool = first; pool < firstPool(slot + 1); pool++) {
        double[][] own = dense.get(pool % classes)[slot];
        int to = (pool - first) / classes;
        for (int arc = firstArcInto[pool]; arc < firstArcInto[pool + 1]; arc++) {
          own[(origin[arc] - first) / classes][to] = perArc[arc];
        }
      }
    }
    return dense;
  }

  @Override
  public void close() {
    propagation.close();
  }
}
