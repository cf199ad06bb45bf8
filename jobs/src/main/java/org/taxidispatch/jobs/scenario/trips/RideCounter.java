package org.taxidispatch.jobs.scenario.trips;

import java.time.LocalDate;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.fleet.RideCensus;
import org.taxidispatch.core.learning.travel.Paces;
import org.taxidispatch.core.learning.travel.TimedTrip;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;

/** Puts trips on the map, and adds those that a replay would serve to a census. */
final class RideCounter {
  /** Stands for the length of a ride to a zone beyond the regions, if it has no duration. */
  private static final double LEAVING_KM = 12;

  private final Zones regions;
  private final StreetFrame frame;
  private final boolean regionsAreZones;
  private final RideCensus census;

  /** By origin and destination. A row is worked out when the first ride needs it. */
  private final double[][] typicalKm;

  RideCounter(Zones regions, StreetFrame frame, boolean regionsAreZones, RideCensus census) {
    this.regions = regions;
    this.frame = frame;
    this.regionsAreZones = regionsAreZones;
    this.census = census;
    typicalKm = new double[regions.shapes().size()][0];
  }

  int originOf(Trip trip) {
    return regions.locateByPosition(
        trip.pickupLon, trip.pickupLat, trip.pickupZone, regionsAreZones);
  }

  int destinationOf(Trip trip) {
    return regions.locateByPosition(
        trip.dropoffLon, trip.dropoffLat, trip.dropoffZone, regionsAreZones);
  }

  void count(Trip trip, LocalDate date) {
    int origin = originOf(trip);
    if (origin == Cells.OUTSIDE) {
      return;
    }
    census.addParty(trip.passengers, trip.count);

    int destination = destinationOf(trip);
    double km = km(trip, origin, destination);
    if (destination != Cells.OUTSIDE) {
      census.addLength(km, trip.count);
    }

    // A vehicle that leaves the regions has to come back too.
    int ways = destination == Cells.OUTSIDE ? 2 : 1;

    if (trip.isTimed() && trip.durationSeconds <= TimedTrip.MOST_SECONDS) {
      census.addWork(date, trip.secondOfDay(), origin, trip.count, ways * trip.durationSeconds, 0);
    } else if (!Double.isNaN(km)) {
      census.addWork(date, trip.secondOfDay(), origin, trip.count, 0, ways * km);
    }
  }

  /** NaN if nothing is known of the destination. */
  private double km(Trip trip, int origin, int destination) {
    double km = frame.kmBetween(trip.pickupLon, trip.pickupLat, trip.dropoffLon, trip.dropoffLat);
    if (!Double.isNaN(km)) {
      return km;
    }
    if (destination == Cells.OUTSIDE) {
      return trip.dropoffZone == Trip.UNKNOWN ? Double.NaN : LEAVING_KM;
    }
    if (typicalKm[origin].length == 0) {
      Region from = regions.shapes().get(origin);
      typicalKm[origin] =
          regions.shapes().stream().mapToDouble(to -> Paces.typicalKm(from, to)).toArray();
    }
    return typicalKm[origin][destination];
  }
}
