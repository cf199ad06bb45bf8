package org.taxidispatch.core.fleet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;

/**
 * The trips with vehicle ids that bear on one date, in 16 bytes each. Times count from that date's
 * midnight.
 */
public record ChainTrips(long[] vehicles, long[] packed) implements Serializable {
  private static final int DURATION_SHIFT = 2 * Cells.BITS;
  private static final int PICKUP_SHIFT = DURATION_SHIFT + 16;
  private static final int EARLIEST_SECOND = -2 * Slots.DAY_SECONDS;

  /** Gathers trips. */
  public static final class Builder {
    private final LongArrayList vehicles = new LongArrayList();
    private final LongArrayList packed = new LongArrayList();

    public void add(Trip trip, int epochDay, int fromCell, int toCell) {
      long pickup = trip.pickupSecond - (long) epochDay * Slots.DAY_SECONDS - EARLIEST_SECOND;
      vehicles.add(trip.vehicle);
      packed.add(
          pickup << PICKUP_SHIFT
              | (long) Math.max(0, trip.durationSeconds) << DURATION_SHIFT
              | (fromCell + 1L) << Cells.BITS
              | (toCell + 1L));
    }

    public ChainTrips build() {
      return new ChainTrips(vehicles.toLongArray(), packed.toLongArray());
    }
  }

  /** All the parts' trips, in order of vehicle and time. */
  public static ChainTrips chained(Iterable<ChainTrips> parts) {
    Builder all = new Builder();
    for (ChainTrips part : parts) {
      all.vehicles.addElements(all.vehicles.size(), part.vehicles);
      all.packed.addElements(all.packed.size(), part.packed);
    }
    ChainTrips trips = all.build();
    LongArrays.radixSort(trips.vehicles, trips.packed);
    return trips;
  }

  int pickupSecond(int trip) {
    return (int) (packed[trip] >>> PICKUP_SHIFT) + EARLIEST_SECOND;
  }

  int dropoffSecond(int trip) {
    return pickupSecond(trip) + (int) (packed[trip] >>> DURATION_SHIFT & 0xFFFF);
  }

  int fromCell(int trip) {
    return (int) (packed[trip] >>> Cells.BITS & Cells.MOST) - 1;
  }

  int toCell(int trip) {
    return (int) (packed[trip] & Cells.MOST) - 1;
  }
}
