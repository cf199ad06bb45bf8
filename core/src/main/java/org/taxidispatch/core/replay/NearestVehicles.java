package org.taxidispatch.core.replay;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.taxidispatch.core.regions.Point;

/** The available vehicles of one moment, in buckets, to find the nearest that fits a party. */
final class NearestVehicles {
  private static final int BUCKETS = 1500;

  private final Envelope bounds;
  private final double bucketKm;
  private final int columns;
  private final int rows;
  private final int[] first;
  private final int[] next;
  private final Point[] positions;
  private final List<Vehicle> vehicles;
  private int count;

  NearestVehicles(Envelope bounds, List<Vehicle> vehicles) {
    this.bounds = bounds;
    this.vehicles = vehicles;
    bucketKm = Math.sqrt(bounds.getArea() / BUCKETS);
    columns = 1 + (int) (bounds.getWidth() / bucketKm);
    rows = 1 + (int) (bounds.getHeight() / bucketKm);
    first = new int[columns * rows];
    next = new int[vehicles.size()];
    positions = new Point[vehicles.size()];
  }

  void refresh(double second) {
    Arrays.fill(first, -1);
    count = 0;
    for (Vehicle vehicle : vehicles) {
      if (vehicle.isAvailable()) {
        Point position = vehicle.positionAt(second);
        int bucket = row(position) * columns + column(position);
        positions[vehicle.id] = position;
        next[vehicle.id] = first[bucket];
        first[bucket] = vehicle.id;
        count++;
      }
    }
  }

  /** Null if none is within reach. */
  @Nullable Vehicle find(Request request, double reachKm) {
    int row = row(request.from());
    int column = column(request.from());
    Vehicle best = null;
    double bestKm = reachKm;
    // A bucket so many steps away is at least two fewer bucket widths away.
    for (int steps = 0;
        count > 0 && (steps - 2) * bucketKm <= bestKm && steps < rows + columns;
        steps++) {
      for (int at = Math.max(0, row - steps); at <= Math.min(rows - 1, row + steps); at++) {
        int aside = steps - Math.abs(at - row);
        for (int side = column - aside; side <= column + aside; side += Math.max(1, 2 * aside)) {
          for (int id = side < 0 || side >= columns ? -1 : first[at * columns + side];
              id >= 0;
              id = next[id]) {
            double km = positions[id].kmTo(request.from());
            if (km <= bestKm && vehicles.get(id).seats >= request.party()) {
              best = vehicles.get(id);
              bestKm = km;
            }
          }
        }
      }
    }
    return best;
  }

  void remove(Vehicle vehicle) {
    int bucket = row(positions[vehicle.id]) * columns + column(positions[vehicle.id]);
    count--;
    if (first[bucket] == vehicle.id) {
      first[bucket] = next[vehicle.id];
      return;
    }
    int before = first[bucket];
    while (next[before] != vehicle.id) {
      before = next[before];
    }
    next[before] = next[vehicle.id];
  }

  private int column(Point point) {
    return Math.max(
        0, Math.min(columns - 1, (int) ((point.acrossKm() - bounds.getMinX()) / bucketKm)));
  }

  private int row(Point point) {
    return Math.max(0, Math.min(rows - 1, (int) ((point.alongKm() - bounds.getMinY()) / bucketKm)));
  }
}
