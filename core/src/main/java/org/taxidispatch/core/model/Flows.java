package org.taxidispatch.core.model;

import java.util.Arrays;
import org.taxidispatch.core.math.Vectors;

/**
 * Moves over a whole horizon that conserve vehicles.
 *
 * @param vehicles by slot, origin and destination, stays included
 * @param supply vacant vehicles after the moves, as a vector over the window
 */
public record Flows(double[][][] vehicles, double[] supply, double km) {
  /**
   * Sends each region's vehicles on in the given proportions, slot after slot. This makes an
   * engine's approximate answer exactly feasible.
   *
   * @param proportions by slot, origin and destination; where a row has nothing positive, its
   *     vehicles stay
   */
  public static Flows following(FleetState start, Horizon horizon, double[][][] proportions) {
    double[][][] vehicles = new double[horizon.slots()][][];
    double[][] supply = new double[horizon.slots()][];
    double km = 0;
    FleetState fleet = start;
    for (int slot = 0; slot < horizon.slots(); slot++) {
      Roads roads = horizon.roads().get(slot);
      vehicles[slot] = new double[roads.regions()][];
      supply[slot] = new double[roads.regions()];
      for (int from = 0; from < roads.regions(); from++) {
        double[] row = send(fleet.vacant()[from], from, proportions[slot][from]);
        vehicles[slot][from] = row;
        Vectors.addScaled(supply[slot], 1, row);
        km += Vectors.dot(row, roads.distanceKm()[from]);
      }
      if (slot + 1 < horizon.slots()) {
        fleet = horizon.transitions().get(slot).apply(supply[slot], fleet.occupied());
      }
    }
    return new Flows(vehicles, Vectors.concatenate(supply), km);
  }

  public static Flows staying(FleetState start, Horizon horizon) {
    return following(start, horizon, zeros(horizon));
  }

  /** An array of the right shape for proportions. */
  public static double[][][] zeros(Horizon horizon) {
    double[][][] zeros = new double[horizon.slots()][][];
    Arrays.setAll(zeros, slot -> new double[horizon.regions(slot)][horizon.regions(slot)]);
    return zeros;
  }

  /** The vehicles that regions lack of one each, summed over the window. */
  public double shortfall() {
    double shortfall = 0;
    for (double held : supply) {
      shortfall += Math.max(0, 1 - held);
    }
    return shortfall;
  }

  private static double[] send(double vehicles, int from, double[] proportions) {
    double[] row = new double[proportions.length];
    double total = 0;
    for (int to = 0; to < row.length; to++) {
      if (proportions[to] > 0) {
        row[to] = proportions[to];
        total += row[to];
      }
    }
    if (total == 0) {
      row[from] = vehicles;
    } else {
      double factor = vehicles / total;
      for (int to = 0; to < row.length; to++) {
        row[to] *= factor;
      }
    }
    return row;
  }
}
