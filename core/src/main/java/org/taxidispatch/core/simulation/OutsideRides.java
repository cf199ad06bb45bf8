package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.travel.TimedTrip;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.StreetFrame;

/**
 * Works out the part of a ride that lies outside the regions.
 *
 * @param zoneCentres of every zone that has a shape, by id
 */
public record OutsideRides(Map<Integer, Point> zoneCentres) implements Serializable {
  /** However short the recorded ride, the outside part is driven no faster than this. */
  private static final double TOP_KM_PER_SECOND = 80.0 / 3600;

  /** Where a trip ends, if that is known. */
  Optional<Point> endOf(Trip trip, StreetFrame frame) {
    return Double.isNaN(trip.dropoffLon)
        ? Optional.ofNullable(zoneCentres.get(trip.dropoffZone))
        : Optional.of(frame.point(trip.dropoffLon, trip.dropoffLat));
  }

  /**
   * A ride to no known place can be replayed only if it tells how long it took. Among zone ids, an
   * absent one mostly stands for a place beyond the zones. An absent position is a receiver's
   * fault.
   */
  boolean canCarry(Trip trip, StreetFrame frame) {
    return endOf(trip, frame).isPresent()
        || (hasSoundDuration(trip)
            && (trip.dropoffZone != Trip.UNKNOWN || Double.isNaN(trip.pickupLon)));
  }

  static boolean hasSoundDuration(Trip trip) {
    return trip.isTimed() && trip.durationSeconds <= TimedTrip.MOST_SECONDS;
  }

  /**
   * The part of a ride outside the regions. It takes what is left of the recorded time after the
   * drive to the edge, or else its street distance at the usual speed. The way back takes as long,
   * unless the ride was a roundabout one.
   */
  static Request.Exit exit(Trip trip, Point from, Point gate, Optional<Point> end, Travel travel) {
    double usualKmPerSecond = travel.kmPerSecond(trip.secondOfDay());
    double knownKm = end.map(gate::kmTo).orElse(0.0);
    double seconds =
        hasSoundDuration(trip)
            ? Math.max(
                knownKm / TOP_KM_PER_SECOND,
                trip.durationSeconds - travel.seconds(from, gate, trip.secondOfDay()))
            : knownKm / usualKmPerSecond;
    double km = end.isPresent() ? knownKm : seconds * usualKmPerSecond;
    double driveSeconds = km / usualKmPerSecond;
    return new Request.Exit(
        gate, seconds, km, TimedTrip.isRoundabout(seconds, driveSeconds) ? driveSeconds : seconds);
  }
}
