package org.taxidispatch.core.fleet;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.demand.TripTally;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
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

  /**
   * One date's trips.
   *
   * @param underWay trips in progress at the start of each slot of this date and the next, by
   *     origin
   * @param movements rows are trips that start in a region, then trips under way from it; columns
   *     are ending in a region, then being still under way from a region of the next slot
   */
  public record Reading(double[][] underWay, Movements movements) {}

  public Reading read(TripTally tally) {
    int perDay = city.slots().perDay();
    double[][][] moved = new double[perDay][][];
    Arrays.setAll(
        moved,
        slot ->
            new double[2 * city.at(slot).size()][city.at(slot).size() + city.at(slot + 1).size()]);
    Reading reading = new Reading(city.zeros(2 * perDay), new Movements(moved));
    tally.forEach(
        (slot, from, to, crossed, trips) -> {
          if (from == Cells.OUTSIDE || to == Cells.OUTSIDE) {
            return;
          }
          if (crossed != TripTally.UNTIMED) {
            follow(reading, slot, from, to, Math.max(0, crossed), (double) trips);
            return;
          }
          // A trip that starts at a uniform time crosses one more boundary with a chance of its
          // last part of a slot.
          double length =
              Math.min(
                  perDay - 1,
                  3600
                      * cells.get(from).tripKmTo(cells.get(to))
                      / speedKmh
                      / city.slots().seconds());
          double later = Math.rint(length % 1 * SHARE_STEPS) / SHARE_STEPS;
          follow(reading, slot, from, to, (int) length, trips * (1 - later));
          follow(reading, slot, from, to, (int) length + 1, trips * later);
        });
    return reading;
  }

  private void follow(
      Reading reading, int start, int fromCell, int toCell, int crossed, double trips) {
    int destination = city.at(start + crossed).regionOf(toCell);
    for (int slot = start; slot <= start + crossed && destination != Cells.OUTSIDE; slot++) {
      int regions = city.at(slot).size();
      int origin = city.at(slot).regionOf(fromCell);
      int nextOrigin = city.at(slot + 1).regionOf(fromCell);
      if (origin == Cells.OUTSIDE || nextOrigin == Cells.OUTSIDE) {
        return;
      }
      if (slot > start) {
        reading.underWay()[slot][origin] += trips;
      }
      double[] row =
          reading.movements()
              .bySlot()[slot % city.slots().perDay()][slot > start ? regions + origin : origin];
      row[slot == start + crossed ? destination : regions + nextOrigin] += trips;
    }
  }
}
