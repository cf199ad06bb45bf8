package org.taxidispatch.core.demand;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;

/**
 * The trips that start on one date, counted by slot, cells and slot boundaries crossed. Tallies
 * merge in any order.
 */
public record TripTally(long[] keys, long[] counts) implements Serializable {
  /** Stands for the boundaries crossed by a trip of unknown duration. */
  public static final int UNTIMED = Short.MAX_VALUE;

  // Keys are stored in this form, as four parts of 16 bits. Only this class looks inside them.
  private static final int SLOT_SHIFT = 48;
  private static final int FROM_SHIFT = 32;
  private static final int TO_SHIFT = 16;
  private static final long PART_MASK = 0xFFFF;

  /** Receives a tally's entries, in order of slot, origin and destination. */
  public interface Visitor {
    void visit(int slot, int fromCell, int toCell, int crossed, long trips);
  }

  /** Receives trips between two regions. */
  public interface PairVisitor {
    void visit(int slot, Region from, Region to, long trips);
  }

  /** Gathers a tally. */
  public static final class Builder {
    private final Long2LongOpenHashMap counts = new Long2LongOpenHashMap();

    public void add(Trip trip, Slots slots, int fromCell, int toCell) {
      int slot = trip.secondOfDay() / slots.seconds();
      // Negative where the clock went back during the trip.
      long crossed =
          trip.isTimed()
              ? Math.max(
                  -slot,
                  Math.floorDiv(trip.dropoffSecond, slots.seconds())
                      - Math.floorDiv(trip.pickupSecond, slots.seconds()))
              : UNTIMED;
      counts.addTo(
          (long) slot << SLOT_SHIFT
              | (fromCell + 1L) << FROM_SHIFT
              | (toCell + 1L) << TO_SHIFT
              | (crossed & PART_MASK),
          trip.count);
    }

    public TripTally build() {
      long[] keys = counts.keySet().toLongArray();
      long[] trips = counts.values().toLongArray();
      LongArrays.radixSort(keys, trips);
      return new TripTally(keys, trips);
    }
  }

  public TripTally plus(TripTally other) {
    long[] allKeys = new long[keys.length + other.keys.length];
    long[] allCounts = new long[allKeys.length];
    int size = 0;
    for (int mine = 0, theirs = 0; mine < keys.length || theirs < other.keys.length; size++) {
      long key =
          Math.min(
              mine < keys.length ? keys[mine] : Long.MAX_VALUE,
              theirs < other.keys.length ? other.keys[theirs] : Long.MAX_VALUE);
      allKeys[size] = key;
      if (mine < keys.length && keys[mine] == key) {
        allCounts[size] += counts[mine++];
      }
      if (theirs < other.keys.length && other.keys[theirs] == key) {
        allCounts[size] += other.counts[theirs++];
      }
    }
    return new TripTally(Arrays.copyOf(allKeys, size), Arrays.copyOf(allCounts, size));
  }

  public void forEach(Visitor visitor) {
    for (int i = 0; i < keys.length; i++) {
      long key = keys[i];
      visitor.visit(
          (int) (key >>> SLOT_SHIFT),
          fromCell(key),
          (int) (key >>> TO_SHIFT & PART_MASK) - 1,
          (short) key,
          counts[i]);
    }
  }

  /** The same trips by slot and origin alone, which takes far fewer entries. */
  public TripTally withoutDestinations() {
    Builder origins = new Builder();
    for (int i = 0; i < keys.length; i++) {
      origins.counts.addTo(keys[i] >>> FROM_SHIFT << FROM_SHIFT, counts[i]);
    }
    return origins.build();
  }

  public DayVolume volume() {
    long inside = 0;
    long outside = 0;
    for (int i = 0; i < keys.length; i++) {
      if (fromCell(keys[i]) == Cells.OUTSIDE) {
        outside += counts[i];
      } else {
        inside += counts[i];
      }
    }
    return new DayVolume(inside, outside);
  }

  /** Adds pickups to counts by slot and cell. */
  public void addPickupsTo(double[][] pickups) {
    forEach(
        (slot, from, to, crossed, trips) -> {
          if (from != Cells.OUTSIDE) {
            pickups[slot][from] += (double) trips;
          }
        });
  }

  /** Visits the trips between each pair of regions of the pickup's slot. */
  public void forEachPair(City city, PairVisitor visitor) {
    double[][][] trips = new double[city.slots().perDay()][][];
    Arrays.setAll(trips, slot -> new double[city.at(slot).size()][city.at(slot).size()]);
    forEach(
        (slot, from, to, crossed, count) -> {
          Partition regions = city.at(slot);
          if (regions.regionOf(from) != Cells.OUTSIDE && regions.regionOf(to) != Cells.OUTSIDE) {
            trips[slot][regions.regionOf(from)][regions.regionOf(to)] += (double) count;
          }
        });
    for (int slot = 0; slot < trips.length; slot++) {
      List<Region> regions = city.at(slot).regions();
      for (int from = 0; from < regions.size(); from++) {
        for (int to = 0; to < regions.size(); to++) {
          if (trips[slot][from][to] > 0) {
            visitor.visit(slot, regions.get(from), regions.get(to), (long) trips[slot][from][to]);
          }
        }
      }
    }
  }

  /**
   * Pickups and drop-offs by region. A trip of unknown duration is dropped off in the slot where it
   * starts.
   */
  public DayDemand demand(City city) {
    int perDay = city.slots().perDay();
    DayDemand demand = new DayDemand(city.zeros(perDay), city.zeros(2 * perDay));
    forEach(
        (slot, from, to, crossed, trips) -> {
          add(demand.pickups(), city, slot, from, trips);
          add(demand.dropoffs(), city, crossed == UNTIMED ? slot : slot + crossed, to, trips);
        });
    return demand;
  }

  private static int fromCell(long key) {
    return (int) (key >>> FROM_SHIFT & PART_MASK) - 1;
  }

  private static void add(double[][] counts, City city, int slot, int cell, long trips) {
    int region = city.at(slot).regionOf(cell);
    if (region != Cells.OUTSIDE) {
      counts[slot][region] += (double) trips;
    }
  }
}
