package org.taxidispatch.core.dispatch;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;
import org.taxidispatch.core.regions.Point;

/**
 * A grid of buckets that holds the vehicles' places, so that those around a point can be visited
 * from near to far.
 */
final class NearestVehicles {

  private final Envelope bounds;
  private final double bucketKm;
  private final int columns;
  private final int rows;
  private final int[] first;
  private final int[] sizes;
  private final int[] next;
  private final int[] buckets;
  private final double[] acrossKm;
  private final double[] alongKm;

  private final Point[] places;
  private int count;

  /** Is called for each vehicle within the search radius. */
  interface Visitor {
    /** Returns the search radius in km from now on, which may only shrink. */
    double visit(int vehicle, double km, double reachKm);
  }

  NearestVehicles(Envelope bounds, int vehicles, int bucketCount) {
    this.bounds = bounds;
    bucketKm = Math.sqrt(bounds.getArea() / bucketCount);
    columns = 1 + (int) (bounds.getWidth() / bucketKm);
    rows = 1 + (int) (bounds.getHeight() / bucketKm);
    first = new int[columns * rows];
    sizes = new int[first.length];
    next = new int[vehicles];
    buckets = new int[vehicles];
    acrossKm = new double[vehicles];
    alongKm = new double[vehicles];
    places = new Point[vehicles];
    Arrays.fill(first, -1);
    Arrays.fill(buckets, -1);
  }

  boolean isEmpty() {
    return count == 0;
  }

  /**
   * Adds a vehicle, or moves it. A bucket is kept in falling order of number, so that ties do not
   * depend on who came first.
   */
  void put(int vehicle, Point place) {
    places[vehicle] = place;
    acrossKm[vehicle] = place.acrossKm();
    alongKm[vehicle] = place.alongKm();
    int bucket = row(place) * columns + column(place);
    if (buckets[vehicle] == bucket) {
      return;
    }
    remove(vehicle);
    buckets[vehicle] = bucket;
    count++;
    sizes[bucket]++;
    if (first[bucket] < vehicle) {
      next[vehicle] = first[bucket];
      first[bucket] = vehicle;
    } else {
      int before = before(vehicle, bucket);
      next[vehicle] = next[before];
      next[before] = vehicle;
    }
  }

  /** The last in a bucket with a higher number. There must be one. */
  private int before(int vehicle, int bucket) {
    int before = first[bucket];
    while (next[before] > vehicle) {
      before = next[before];
    }
    return before;
  }

  Point placeOf(int vehicle) {
    return places[vehicle];
  }

  boolean contains(int vehicle) {
    return buckets[vehicle] >= 0;
  }

  /** Does nothing if the vehicle is not here. */
  void remove(int vehicle) {
    int bucket = buckets[vehicle];
    if (bucket < 0) {
      return;
    }
    buckets[vehicle] = -1;
    count--;
    sizes[bucket]--;
    if (first[bucket] == vehicle) {
      first[bucket] = next[vehicle];
      return;
    }
    next[before(vehicle, bucket)] = next[vehicle];
  }

  void scan(Point around, double firstReachKm, Visitor visitor) {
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
  }

  private double scanBucket(int bucket, Point around, double firstReachKm, Visitor visitor) {
    double reachKm = firstReachKm;
    for (int id = first[bucket]; id >= 0; id = next[id]) {
      double km =
          Math.abs(acrossKm[id] - around.acrossKm()) + Math.abs(alongKm[id] - around.alongKm());
      if (km <= reachKm) {
        reachKm = visitor.visit(id, km, reachKm);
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
  int[] nearest(Point around, double reachKm, int most, IntPredicate fits) {
    Shortlist list = new Shortlist(most, fits);
    scan(around, reachKm, list);
    return Arrays.copyOf(list.vehicles, list.size);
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
      if (!fits.test(vehicle)) {
        return reachKm;
      }
      int at = size < vehicles.length ? size++ : size - 1;
      for (; at > 0 && distancesKm[at - 1] >= km; at--) {
        vehicles[at] = vehicles[at - 1];
        distancesKm[at] = distancesKm[at - 1];
      }
      vehicles[at] = vehicle;
      distancesKm[at] = km;
      return size < vehicles.length ? reachKm : distancesKm[size - 1];
    }
  }
}
