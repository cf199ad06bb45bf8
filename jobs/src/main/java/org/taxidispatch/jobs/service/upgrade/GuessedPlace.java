package org.taxidispatch.jobs.service.upgrade;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.jobs.live.LiveMap;

/**
 * Stands in for a vehicle's position, which is not read from format 1. It is as far from its next
 * stop as that release expected, so the times that riders were told still hold.
 */
final class GuessedPlace {
  private static final int HALVINGS = 20;
  private static final double MOST_KM = 50;

  /** A place where a vehicle was expected at a second since 1970, and the ride's other end. */
  private record Stop(Point place, double second, Point otherEnd) {}

  private GuessedPlace() {}

  /** From the riders of one vehicle, of whom there must be one. */
  static Point of(List<Rider> riders, LiveMap map, Instant time) {
    Stop next =
        riders.stream()
            .map(rider -> nextStop(rider, map))
            .min(Comparator.comparingDouble(Stop::second))
            .orElseThrow();
    double leftSeconds = next.second - (double) time.getEpochSecond();
    if (Double.isNaN(leftSeconds) || leftSeconds <= 0) {
      return next.place;
    }
    // Towards the ride's other end there are streets. A ride without one gives no direction.
    Point beyond =
        next.place.kmTo(next.otherEnd) > 0
            ? next.otherEnd
            : new Point(next.place.acrossKm(), next.place.alongKm() + 1);
    int secondOfDay = time.atZone(map.zone()).toLocalTime().toSecondOfDay();
    double near = 0;
    double far = MOST_KM / next.place.kmTo(beyond);
    for (int i = 0; i < HALVINGS; i++) {
      double share = (near + far) / 2;
      if (map.rules().travel().seconds(next.place.toward(beyond, share), next.place, secondOfDay)
          <= leftSeconds) {
        near = share;
      } else {
        far = share;
      }
    }
    return next.place.toward(beyond, near);
  }

  private static Stop nextStop(Rider rider, LiveMap map) {
    Event.Call call = rider.call();
    Point from = map.point(call.lon(), call.lat());
    if (rider.status() != Rider.Status.ON_BOARD) {
      return new Stop(
          from,
          rider.pickupSecond(),
          Double.isNaN(call.toLon()) ? from : map.point(call.toLon(), call.toLat()));
    }
    return Double.isNaN(call.toLon())
        ? new Stop(from, Double.NaN, from)
        : new Stop(map.point(call.toLon(), call.toLat()), rider.dropoffSecond(), from);
  }
}
