package org.taxidispatch.core.foundations.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * Moves over a whole horizon that conserve vehicles.
 *
 * @param vehicles by slot, origin and destination, stays included
 * @param supply vacant vehicles after the moves, as a vector over the window
 * @param byClass the vehicles of each class
 */
public record Flows(double[][][] vehicles, double[] supply, double km, List<double[][][]> byClass) {
  /**
   * The flows of several classes together, each following its own proportions, with supply in
   * seats.
   */
  public static Flows following(
      List<VehicleClass> classes, Horizon horizon, List<double[][][]> proportions) {
    double[][][] vehicles = zeros(horizon);
    double[] supply = new double[horizon.dimension()];
    List<double[][][]> byClass = new ArrayList<>();
    double km = 0;
    for (int kind = 0; kind < classes.size(); kind++) {
      Flows own = following(classes.get(kind).fleet(), horizon, proportions.get(kind));
      Arrays.setAll(vehicles, slot -> Vectors.addRows(vehicles[slot], own.vehicles[slot]));
      Vectors.addScaled(supply, classes.get(kind).seats(), own.supply);
      byClass.add(own.vehicles);
      km += own.km;
    }
    return new Flows(vehicles, supply, km, byClass);
  }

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
      AllowedMoves roads = horizon.roads().get(slot);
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
    return new Flows(vehicles, Vectors.concatenate(supply), km, List.<double[][][]>of(vehicles));
  }

  /** An array of the right shape for proportions. */
  public static double[][][] zeros(Horizon horizon) {
    double[][][] zeros = new double[horizon.slots()][][];
    Arrays.setAll(zeros, slot -> new double[horizon.regions(slot)][horizon.regions(slot)]);
    return zeros;
  }

  /** The sum, over regions and slots, of how far the supply falls short of one vehicle. */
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
