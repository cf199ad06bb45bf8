package org.taxidispatch.core.regions;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;

/**
 * A grid of buckets that holds the vehicles' places, so that those around a point can be visited
 * from near to far.
 */
public final class NearestVehicles {

  private final Envelope bounds;
  private final double bucketKm;
  private final int columns;
  private final int rows;
  // Each bucket's vehicles in no order, with their coordinates side by side for a quick scan.
  private final int[][] members;
  private final double[][] coordinatesKm;
  private final int[] sizes;

  // Each vehicle's bucket, or −1, and its place in that.
  private final int[] buckets;
  private final int[] ranks;
  private int count;

  /** Is called for each vehicle within the search radius. */
  public interface Visitor {
    /**
     * Returns the search radius in km from now on, which may only shrink. Vehicles come in no fixed
     * order, so ties must be settled by their numbers.
     */
    double visit(int vehicle, double km, double reachKm);
  }

  public NearestVehicles(Envelope bounds, int vehicles, int bucketCount) {
    this.bounds = bounds;
    bucketKm = Math.sqrt(bounds.getArea() / bucketCount);
    columns = 1 + (int) (bounds.getWidth() / bucketKm);
    rows = 1 + (int) (bounds.getHeight() / bucketKm);
    members = new int[columns * rows][0];
    coordinatesKm = new double[members.length][0];
    sizes = new int[members.length];
    buckets = new int[vehicles];
    ranks = new int[vehicles];
    Arrays.fill(buckets, -1);
  }

  public boolean isEmpty() {
    return count == 0;
  }

  /** Adds a vehicle, or moves it. */
  public void put(int vehicle, Point place) {
    int bucket = row(place) * columns + column(place);
    if (buckets[vehicle] != bucket) {
      remove(vehicle);
      buckets[vehicle] = bucket;
      ranks[vehicle] = sizes[bucket]++;
      count++;
      members[bucket] = IntArrays.grow(members[bucket], sizes[bucket]);
      coordinatesKm[bucket] = DoubleArrays.grow(coordinatesKm[bucket], 2 * sizes[bucket]);
      members[bucket][ranks[vehicle]] = vehicle;
    }
    coordinatesKm[bucket][2 * ranks[vehicle]] = place.acrossKm();
    coordinatesKm[bucket][2 * ranks[vehicle] + 1] = place.alongKm();
  }

  /** For a vehicle that is here. */
  public Point placeOf(int vehicle) {
    double[] coordinates = coordinatesKm[buckets[vehicle]];
    return new Point(coordinates[2 * ranks[vehicle]], coordinates[2 * ranks[vehicle] + 1]);
  }

  public boolean contains(int vehicle) {
    return buckets[vehicle] >= 0;
  }

  /** Does nothing if the vehicle is not here. */
  public void remove(int vehicle) {
    int bucket = buckets[vehicle];
    if (bucket < 0) {
      return;
    }
    buckets[vehicle] = -1;
    count--;
    int last = --sizes[bucket];
    int rank = ranks[vehicle];
    members[bucket][rank] = members[bucket][last];
    ranks[members[bucket][rank]] = rank;
    coordinatesKm[bucket][2 * rank] = coordinatesKm[bucket][2 * last];
    coordinatesKm[bucket][2 * rank + 1] = coordinatesKm[bucket][2 * last + 1];
  }

  /** Returns the last search radius. */
  public double scan(Point around, double firstReachKm, Visitor visitor) {
    int row = row(around);
    int column = column(around);
    double reachKm = firstReachKm;
    int unseen = count;
    // A bucket so many steps away is at least two fewer bucket widths away.
    for (int steps = 0; unseen > 0 && (steps - 2) * bucketKm <= reachKm; steps++) {
      for (int at = Math.max(0, row - steps); at <= Math.min(rows - 1, row + steps); at++) {
        int aside = steps - Math.abs(at - row);
        for (int side = column - aside; side <= column + aside; side += Math.max(1, 2 * aside)) {
          int size = side < 0 || side >= columns ? 0 : sizes[at * columns + side];
          unseen -= size;
          if (size > 0
              && gapKm(around.acrossKm() - bounds.getMinX(), side, columns)
                      + gapKm(around.alongKm() - bounds.getMinY(), at, rows)
                  <= reachKm) {
            reachKm = scanBucket(at * columns + side, around, reachKm, visitor);
          }
        }
      }
    }
    return reachKm;
  }

  private double scanBucket(int bucket, Point around, double firstReachKm, Visitor visitor) {
    double reachKm = firstReachKm;
    double[] coordinates = coordinatesKm[bucket];
    for (int rank = 0; rank < sizes[bucket]; rank++) {
      double km =
          Math.abs(coordinates[2 * rank] - around.acrossKm())
              + Math.abs(coordinates[2 * rank + 1] - around.alongKm());
      if (km <= reachKm) {
        reachKm = visitor.visit(members[bucket][rank], km, reachKm);
      }
    }
    return reachKm;
  }

  /**
   * A lower bound on the km along one axis to a row or column of buckets. The outermost buckets
   * also hold every place beyond them.
   */
  private double gapKm(double offsetKm, int index, int count) {
    double before = index == 0 ? 0 : index * bucketKm - offsetKm;
    double after = index == count - 1 ? 0 : offsetKm - (index + 1) * bucketKm;
    return (before > 0 ? before : after > 0 ? after : 0) - 1e-9;
  }

  /** At most so many of the vehicles within reach that pass a test, nearest first. */
  public int[] nearest(Point around, double reachKm, int most, IntPredicate fits) {
    Shortlist list = new Shortlist(most, fits);
    scan(around, reachKm, list);
    return Arrays.copyOf(list.vehicles, list.size);
  }

  /** The km to the nearest vehicle, or the reach if there is none within it. */
  public double kmToNearest(Point around, double reachKm) {
    return scan(around, reachKm, (vehicle, km, earlierKm) -> km);
  }

  private int column(Point point) {
    return Math.max(
        0, Math.min(columns - 1, (int) ((point.acrossKm() - bounds.getMinX()) / bucketKm)));
  }

  private int row(Point point) {
    return Math.max(0, Math.min(rows - 1, (int) ((point.alongKm() - bounds.getMinY()) / bucketKm)));
  }

  private static final class Shortlist implements Visitor {
    private final int[] vehicles;
    private final double[] distancesKm;
    private final IntPredicate fits;
    private int size;

    Shortlist(int most, IntPredicate fits) {
      vehicles = new int[most];
      distancesKm = new double[most];
      this.fits = fits;
    }

    @Override
    public double visit(int vehicle, double km, double reachKm) {
      if ((size == vehicles.length && !isBefore(vehicle, km, size - 1)) || !fits.test(vehicle)) {
        return reachKm;
      }
      int at = size < vehicles.length ? size++ : size - 1;
      for (; at > 0 && isBefore(vehicle, km, at - 1); at--) {
        vehicles[at] = vehicles[at - 1];
        distancesKm[at] = distancesKm[at - 1];
      }
      vehicles[at] = vehicle;
      distancesKm[at] = km;
      return size < vehicles.length ? reachKm : distancesKm[size - 1];
    }

    private boolean isBefore(int vehicle, double km, int rank) {
      return km < distancesKm[rank] || (km == distancesKm[rank] && vehicle < vehicles[rank]);
    }
  }
}
