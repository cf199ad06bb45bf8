package org.taxidispatch.core.dispatch;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Says which vehicles need another look: those that have changed since the last, and those whose
 * time has come. In a round that is a small part of the fleet, and reading the rest would take most
 * of a replay's time.
 */
final class Agenda {
  private final List<Vehicle> vehicles;
  private int[] seenChanges = {};
  private double[] dueSeconds = {};

  /** How often each vehicle of a fleet has changed, by its number. */
  static final class Changes {
    private int[] counts = {};

    void count(int vehicle) {
      counts = IntArrays.grow(counts, vehicle + 1);
      counts[vehicle]++;
    }
  }

  /** Vehicles may be added to the list later. All share their {@link Changes}. */
  Agenda(List<Vehicle> vehicles) {
    this.vehicles = vehicles;
  }

  /**
   * Visits the vehicles that need it, in the fleet's order.
   *
   * @param visit returns when the vehicle is due again, should it not change before
   */
  void visitDue(double second, ToDoubleFunction<Vehicle> visit) {
    int size = vehicles.size();
    if (size == 0) {
      return;
    }
    seenChanges = IntArrays.grow(seenChanges, size);
    dueSeconds = DoubleArrays.grow(dueSeconds, size);
    int[] changes = vehicles.get(0).changes.counts;
    for (int number = 0; number < size; number++) {
      if (seenChanges[number] != changes[number] || dueSeconds[number] <= second) {
        dueSeconds[number] = visit.applyAsDouble(vehicles.get(number));
        seenChanges[number] = changes[number];
      }
    }
  }

  /** Makes a vehicle that has been visited due at once. */
  void recall(int vehicle) {
    dueSeconds[vehicle] = Double.NEGATIVE_INFINITY;
  }
}
