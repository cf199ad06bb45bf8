package org.taxidispatch.solver.interior;

import java.util.Arrays;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Flows;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.model.Transition;

/**
 * A horizon as flat arrays. A node is a region in a slot. Occupied vehicles are substituted away,
 * so the vacant vehicles at each node are an affine function of earlier supply. Nodes that can
 * never hold a vehicle have no arcs leaving them, since those would have no interior.
 */
final class Network {
  final Horizon horizon;
  final int nodes;
  final int arcs;

  /** Arcs are sorted by destination, then origin; those into a node start here. */
  final int[] firstArcInto;

  final int[] origin;
  final double[] km;

  /** The vacant vehicles that no decision affects. */
  final double[] givenVacant;

  /** For each node, the vacant vehicles that one of its own becomes at every later node. */
  final double[][] offspring;

  /** For each node, the first node of the next slot. */
  final int[] firstLater;

  final boolean[] sends;

  Network(FleetState fleet, Horizon horizon) {
    this.horizon = horizon;
    nodes = horizon.dimension();
    givenVacant = new double[nodes];
    offspring = new double[nodes][nodes];
    firstLater = new int[nodes];
    traceVehicles(fleet);
    sends = new boolean[nodes];
    firstArcInto = new int[nodes + 1];
    int most = horizon.roads().stream().mapToInt(roads -> roads.regions() * roads.regions()).sum();
    origin = new int[most];
    km = new double[most];
    arcs = listArcs();
  }

  private void traceVehicles(FleetState fleet) {
    System.arraycopy(fleet.vacant(), 0, givenVacant, 0, fleet.vacant().length);
    traceOccupied(fleet.occupied(), 0, givenVacant);
    for (int slot = 0; slot < horizon.slots(); slot++) {
      int offset = horizon.offset(slot);
      int next = horizon.offset(slot + 1);
      Arrays.fill(firstLater, offset, next, next);
      if (next < nodes) {
        Transition transition = horizon.transitions().get(slot);
        for (int i = 0; i < next - offset; i++) {
          System.arraycopy(
              transition.vacantToVacant()[i],
              0,
              offspring[offset + i],
              next,
              transition.regionsAfter());
          traceOccupied(transition.vacantToOccupied()[i], slot + 1, offspring[offset + i]);
        }
      }
    }
  }

  /** Writes where vehicles that are occupied in a slot first come free. */
  private void traceOccupied(double[] start, int firstSlot, double[] freed) {
    double[] occupied = start;
    for (int slot = firstSlot; slot + 1 < horizon.slots(); slot++) {
      Transition transition = horizon.transitions().get(slot);
      double[] vacant = Vectors.product(occupied, transition.occupiedToVacant());
      System.arraycopy(vacant, 0, freed, horizon.offset(slot + 1), vacant.length);
      if (slot + 2 < horizon.slots()) {
        occupied = Vectors.product(occupied, transition.occupiedToOccupied());
      }
    }
  }

  private int listArcs() {
    double[] possible = givenVacant.clone();
    int count = 0;
    for (int slot = 0; slot < horizon.slots(); slot++) {
      Roads roads = horizon.roads().get(slot);
      int offset = horizon.offset(slot);
      for (int i = 0; i < roads.regions(); i++) {
        sends[offset + i] = possible[offset + i] > 0;
      }
      for (int to = 0; to < roads.regions(); to++) {
        int node = offset + to;
        for (int from = 0; from < roads.regions(); from++) {
          if (sends[offset + from] && roads.allows(from, to)) {
            origin[count] = offset + from;
            km[count++] = roads.distanceKm()[from][to];
          }
        }
        firstArcInto[node + 1] = count;
        if (count > firstArcInto[node]) {
          Vectors.addScaled(possible, 1, offspring[node], firstLater[node]);
        }
      }
    }
    return count;
  }

  /** Adds the later vacant vehicles that some supply gives rise to. */
  void addOffspring(double[] vacant, double[] supply) {
    for (int node = 0; node < nodes; node++) {
      Vectors.addScaled(vacant, supply[node], offspring[node], firstLater[node]);
    }
  }

  /**
   * What a vehicle at a node will be worth later, given the worth of a vacant vehicle at each node.
   */
  double laterValue(int node, double[] vacantValue) {
    return Vectors.dot(offspring[node], vacantValue, firstLater[node]);
  }

  /** Spreads one number per arc by slot, origin and destination. */
  double[][][] spread(double[] perArc) {
    double[][][] dense = Flows.zeros(horizon);
    for (int slot = 0; slot < dense.length; slot++) {
      int offset = horizon.offset(slot);
      for (int to = 0; to < dense[slot].length; to++) {
        for (int arc = firstArcInto[offset + to]; arc < firstArcInto[offset + to + 1]; arc++) {
          dense[slot][origin[arc] - offset][to] = perArc[arc];
        }
      }
    }
    return dense;
  }
}
