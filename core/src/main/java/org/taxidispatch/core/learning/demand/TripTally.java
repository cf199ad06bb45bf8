package org.taxidispatch.core.learning.demand;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;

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
    private final LongArrayList keys = new LongArrayList();
    private final IntArrayList counts = new IntArrayList();
    private final double[] tripsByHour = new double[DayVolume.HOURS];

    public void add(Trip trip, Slots slots, int fromCell, int toCell) {
      int second = trip.secondOfDay();
      int slot = second / slots.seconds();
      tripsByHour[second / 3600] += trip.count;
      // Negative where the clock went back during the trip.
      long crossed =
          trip.isTimed()
              ? Math.max(0, second + trip.dropoffSecond - trip.pickupSecond) / slots.seconds()
                  - slot
              : UNTIMED;
      keys.add(
          (long) slot << SLOT_SHIFT
              | (fromCell + 1L) << FROM_SHIFT
              | (toCell + 1L) << TO_SHIFT
              | (crossed & PART_MASK));
      counts.add(trip.count);
    }

    public double[] tripsByHour() {
      return tripsByHour;
    }

    public TripTally build() {
      long[] sortedKeys = keys.toLongArray();
      int[] sortedCounts = counts.toIntArray();
      long[] spareKeys = new long[sortedKeys.length];
      int[] spareCounts = new int[sortedKeys.length];
      sortByPart(0, sortedKeys, sortedCounts, spareKeys, spareCounts);
      sortByPart(TO_SHIFT, spareKeys, spareCounts, sortedKeys, sortedCounts);
      sortByPart(FROM_SHIFT, sortedKeys, sortedCounts, spareKeys, spareCounts);
      sortByPart(SLOT_SHIFT, spareKeys, spareCounts, sortedKeys, sortedCounts);
      return merged(sortedKeys, Arrays.stream(sortedCounts).asLongStream().toArray());
    }

    /** A stable counting sort. Each part has few values, so four passes beat any general sort. */
    private static void sortByPart(
        int shift, long[] keys, int[] counts, long[] intoKeys, int[] intoCounts) {
      long bound = 0;
      for (long key : keys) {
        bound |= key >>> shift & PART_MASK;
      }
      int[] starts = new int[(int) bound + 2];
      for (long key : keys) {
        starts[(int) (key >>> shift & PART_MASK) + 1]++;
      }
      for (int part = 1; part < starts.length; part++) {
        starts[part] += starts[part - 1];
      }
      for (int i = 0; i < keys.length; i++) {
        int at = starts[(int) (keys[i] >>> shift & PART_MASK)]++;
        intoKeys[at] = keys[i];
        intoCounts[at] = counts[i];
      }
    }
  }

  /** Adds up equal keys, which must be neighbours. It overwrites both arrays. */
  private static TripTally merged(long[] keys, long[] counts) {
    int size = 0;
    for (int i = 0; i < keys.length; i++) {
      if (size > 0 && keys[size - 1] == keys[i]) {
        counts[size - 1] += counts[i];
      } else {
        keys[size] = keys[i];
        counts[size++] = counts[i];
      }
    }
    return new TripTally(Arrays.copyOf(keys, size), Arrays.copyOf(counts, size));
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
      visitor.visit((int) (key >>> SLOT_SHIFT), fromCell(key), toCell(key), (short) key, counts[i]);
    }
  }

  /** The same trips by slot and origin alone, which takes far fewer entries. */
  public TripTally withoutDestinations() {
    return merged(
        Arrays.stream(keys).map(key -> key >>> FROM_SHIFT << FROM_SHIFT).toArray(), counts.clone());
  }

  /**
   * The date's pickups inside and outside the cells. A tally knows only slots, so the caller gives
   * the trips by hour.
   */
  public DayVolume volume(double[] tripsByHour) {
    long inside = 0;
    long outside = 0;
    for (int i = 0; i < keys.length; i++) {
      if (fromCell(keys[i]) == Cells.OUTSIDE) {
        outside += counts[i];
      } else {
        inside += counts[i];
      }
    }
    return new DayVolume(inside, outside, tripsByHour);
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
    long[] trips = {};
    for (int i = 0; i < keys.length; ) {
      int slot = (int) (keys[i] >>> SLOT_SHIFT);
      Partition regions = city.at(slot);
      int size = regions.size();
      trips = trips.length < size * size ? new long[size * size] : trips;
      for (; i < keys.length && keys[i] >>> SLOT_SHIFT == slot; i++) {
        int from = regions.regionOf(fromCell(keys[i]));
        int to = regions.regionOf(toCell(keys[i]));
        if (from != Cells.OUTSIDE && to != Cells.OUTSIDE) {
          trips[from * size + to] += counts[i];
        }
      }
      for (int pair = 0; pair < size * size; pair++) {
        if (trips[pair] > 0) {
          visitor.visit(
              slot,
              regions.regions().get(pair / size),
              regions.regions().get(pair % size),
              trips[pair]);
          trips[pair] = 0;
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
    Partition[] bySlot = city.ofSlots(2 * perDay);
    DayDemand demand = new DayDemand(city.zeros(perDay), city.zeros(2 * perDay));
    forEach(
        (slot, from, to, crossed, trips) -> {
          add(demand.pickups(), bySlot, slot, from, trips);
          add(demand.dropoffs(), bySlot, crossed == UNTIMED ? slot : slot + crossed, to, trips);
        });
    return demand;
  }

  private static int fromCell(long key) {
    return (int) (key >>> FROM_SHIFT & PART_MASK) - 1;
  }

  private static int toCell(long key) {
    return (int) (key >>> TO_SHIFT & PART_MASK) - 1;
  }

  private static void add(double[][] counts, Partition[] bySlot, int slot, int cell, long trips) {
    int region = bySlot[slot].regionOf(cell);
    if (region != Cells.OUTSIDE) {
      counts[slot][region] += (double) trips;
    }
  }
}
