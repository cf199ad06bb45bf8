package org.taxidispatch.core.dispatch;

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
  private int[] dueSeconds = {};
  private int[] dueVehicles = {};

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
  void visitDue(int second, ToDoubleFunction<Vehicle> visit) {
    int size = vehicles.size();
    if (size == 0) {
      return;
    }
    seenChanges = IntArrays.grow(seenChanges, size);
    dueSeconds = IntArrays.grow(dueSeconds, size);
    dueVehicles = IntArrays.grow(dueVehicles, size);
    int[] changes = vehicles.get(0).changes.counts;
    int due = 0;
    for (int number = 0; number < size; number++) {
      // Signs stand in for comparisons, since a processor cannot guess which vehicles are due.
      dueVehicles[due] = number;
      due += ((seenChanges[number] - changes[number]) | (dueSeconds[number] - second - 1)) >>> 31;
    }
    for (int i = 0; i < due; i++) {
      int number = dueVehicles[i];
      dueSeconds[number] = Math.max(0, (int) Math.ceil(visit.applyAsDouble(vehicles.get(number))));
      seenChanges[number] = changes[number];
    }
  }

  /** Makes a vehicle that has been visited due at once. */
  void recall(int vehicle) {
    dueSeconds[vehicle] = 0;
  }
}
