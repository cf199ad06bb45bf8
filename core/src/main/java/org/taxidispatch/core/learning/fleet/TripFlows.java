package org.taxidispatch.core.learning.fleet;

import java.io.Serializable;
import java.util.List;
import org.taxidispatch.core.learning.demand.TripTally;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;

/**
 * Follows trips through the slots, for data without vehicle ids. Only trips with both ends in the
 * regions count, so that vehicles are conserved.
 *
 * @param speedKmh gives a duration to trips that lack one
 */
public record TripFlows(City city, List<Region> cells, double speedKmh) implements Serializable {
  /** Shares are rounded to multiples of one over this, so that they add exactly. */
  private static final double SHARE_STEPS = 1024;

  /** Receives some trips in one of the slots that they pass through, counted on past midnight. */
  private interface Passage {
    void visit(int slot, boolean underWay, int origin, int column, double trips);
  }

  /** A date's trips in progress at the start of each slot of that date and the next, by origin. */
  public double[][] underWay(TripTally tally) {
    double[][] underWay = city.zeros(2 * city.slots().perDay());
    follow(
        tally,
        (slot, started, origin, column, trips) -> {
          if (started) {
            underWay[slot][origin] += trips;
          }
        });
    return underWay;
  }

  /**
   * Rows are trips that start in a region, then trips under way from it. Columns are ending in a
   * region, then being still under way from a region of the next slot.
   */
  public double[][] noMovements(int slot) {
    return new double[2 * city.at(slot).size()][city.at(slot).size() + city.at(slot + 1).size()];
  }

  /** Adds a date's trips to movements in the form of {@link #noMovements}. */
  public void addMovements(TripTally tally, Movements sum) {
    double[][][] bySlot = sum.bySlot();
    follow(
        tally,
        (slot, started, origin, column, trips) -> {
          double[][] matrix = bySlot[slot < bySlot.length ? slot : slot % bySlot.length];
          matrix[started ? matrix.length / 2 + origin : origin][column] += trips;
        });
  }

  private void follow(TripTally tally, Passage passage) {
    int perDay = city.slots().perDay();
    Partition[] bySlot = city.ofSlots(2 * perDay + 2);
    tally.forEach(
        (slot, from, to, crossed, trips) -> {
          if (from == Cells.OUTSIDE || to == Cells.OUTSIDE) {
            return;
          }
          if (crossed != TripTally.UNTIMED) {
            follow(bySlot, passage, slot, from, to, Math.max(0, crossed), (double) trips);
            return;
          }
          // If a trip starts at a uniformly random time, the chance that it crosses one more
          // boundary is the fractional part of its length in slots.
          double length =
              Math.min(
                  perDay - 1,
                  3600
                      * cells.get(from).tripKmTo(cells.get(to))
                      / speedKmh
                      / city.slots().seconds());
          double later = Math.rint((length - (int) length) * SHARE_STEPS) / SHARE_STEPS;
          follow(bySlot, passage, slot, from, to, (int) length, trips * (1 - later));
          follow(bySlot, passage, slot, from, to, (int) length + 1, trips * later);
        });
  }

  private static void follow(
      Partition[] bySlot,
      Passage passage,
      int start,
      int fromCell,
      int toCell,
      int crossed,
      double trips) {
    int destination = bySlot[start + crossed].regionOf(toCell);
    for (int slot = start; slot <= start + crossed && destination != Cells.OUTSIDE; slot++) {
      int origin = bySlot[slot].regionOf(fromCell);
      int nextOrigin = bySlot[slot + 1].regionOf(fromCell);
      if (origin == Cells.OUTSIDE || nextOrigin == Cells.OUTSIDE) {
        return;
      }
      passage.visit(
          slot,
          slot > start,
          origin,
          slot == start + crossed ? destination : bySlot[slot].size() + nextOrigin,
          trips);
    }
  }
}
