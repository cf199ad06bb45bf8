package org.taxidispatch.solver.interior;

import java.util.Arrays;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Transition;
import org.taxidispatch.solver.algebra.Algebra;
import org.taxidispatch.solver.algebra.SymmetricSystem;

/**
 * Builds the whole matrix, in a form in which nothing cancels, and factors it. Its solves are
 * exact.
 */
final class DirectSystem implements ValueSystem {
  private final Network network;
  private final Terms terms;
  private final SymmetricSystem system;
  private final double[] laplacian;
  private final double[] outerRows;

  /** For each node, how many vacant vehicles one vehicle there turns into at every later node. */
  private final double[][] laterVacant;

  DirectSystem(Network network, Terms terms) {
    this.network = network;
    this.terms = terms;
    int pools = network.pools;
    laplacian = new double[pools * pools];
    int regions =
        network.horizon.roads().stream().mapToInt(AllowedMoves::regions).max().orElseThrow();
    outerRows = new double[pools * regions * network.classes];
    laterVacant = new double[network.nodes][network.nodes];
    traceVehicles(network.horizon);
    system = Algebra.system(pools);
  }

  private void traceVehicles(Horizon horizon) {
    for (int slot = 0; slot < horizon.slots(); slot++) {
      int offset = horizon.offset(slot);
      int next = horizon.offset(slot + 1);

      for (int i = 0; next < network.nodes && i < next - offset; i++) {
        Transition step = horizon.transitions().get(slot);
        System.arraycopy(
            step.vacantToVacant()[i], 0, laterVacant[offset + i], next, step.regionsAfter());
        traceOccupied(step.vacantToOccupied()[i], slot + 1, laterVacant[offset + i]);
      }
    }
  }

  /** Writes where vehicles that are occupied in a slot first come free. */
  private void traceOccupied(double[] start, int firstSlot, double[] freed) {
    Horizon horizon = network.horizon;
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

  @Override
  public boolean factor(double padding) {
    for (int slot = 0; slot < network.horizon.slots(); slot++) {
      buildLaplacian(network.firstPool(slot), network.firstPool(slot + 1), padding);
    }
    system.set(laplacian);
    for (int slot = 0; slot < network.horizon.slots(); slot++) {
      addDestinations(network.firstPool(slot), network.firstPool(slot + 1));
    }
    return system.factor();
  }

  /** The block of one slot's pools. */
  private void buildLaplacian(int first, int end, double padding) {
    int pools = network.pools;
    for (int pool = first; pool < end; pool++) {
      Arrays.fill(laplacian, pool * pools + pool, pool * pools + end, 0);
    }
    for (int pool = first; pool < end; pool++) {
      terms.link(
          network,
          network.firstArcInto[pool],
          network.firstArcInto[pool + 1],
          terms.inflow()[pool],
          laplacian,
          0,
          pools);
    }
    double[] degree = new double[end];
    for (int pool = first; pool < end; pool++) {
      double sum = degree[pool];
      for (int other = pool + 1; other < end; other++) {
        sum -= laplacian[pool * pools + other];
        degree[other] -= laplacian[pool * pools + other];
      }
      laplacian[pool * pools + pool] = network.sends[pool] ? sum * (1 + padding) : 1;
    }
  }

  /**
   * What is left of a node's terms is the weighted variance of its pools' mean arcs, and of a zero
   * that weighs the node's give. It is built up a pool at a time, by one outer product each.
   */
  private void addDestinations(int first, int end) {
    int classes = network.classes;
    int width = network.pools - first;
    double[] mean = new double[width];
    for (int node = first / classes; node < end / classes; node++) {
      Arrays.fill(mean, 0);
      double weight = terms.give()[node];
      for (int pool = node * classes; pool < (node + 1) * classes; pool++) {
        int row = (pool - first) * width;
        writeMeanArc(pool, row - first, first, end);
        double inflow = terms.inflow()[pool];
        double share = inflow / (weight + inflow);
        double root = Math.sqrt(weight * share);
        for (int i = 0; i < width; i++) {
          double difference = outerRows[row + i] - mean[i];
          mean[i] += share * difference;
          outerRows[row + i] = root * difference;
        }
        weight += inflow;
      }
    }
    system.addOuterProducts(outerRows, end - first, first);
  }

  /** Where a pool's seats come from, less the later pools that they turn into. */
  private void writeMeanArc(int pool, int base, int first, int end) {
    Arrays.fill(outerRows, base + first, base + network.pools, 0);
    for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
      outerRows[base + network.origin[arc]] = terms.conductance()[arc] / terms.inflow()[pool];
    }
    int classes = network.classes;
    double[] becomes = laterVacant[pool / classes];
    for (int later = end / classes; later < network.nodes; later++) {
      outerRows[base + later * classes + pool % classes] = -becomes[later];
    }
  }

  @Override
  public void solve(double[] vector, double gapKm) {
    system.solve(vector);
  }

  @Override
  public void close() {
    system.close();
  }
}
