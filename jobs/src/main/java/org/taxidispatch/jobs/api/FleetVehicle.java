package org.taxidispatch.jobs.api;

import org.taxidispatch.core.PublicApi;

/**
 * One vehicle of a fleet, as it is now.
 *
 * @param id any text that no other vehicle has
 * @param lon its longitude, which may be NaN if it is occupied
 * @param lat its latitude
 * @param occupied whether it has a rider on board or on the way, and so takes no order
 * @param freeSeats the seats that are not in use
 * @param toLon the longitude of where its ride or its move ends, or NaN
 * @param toLat the latitude of that, or NaN
 * @param freeInMinutes until its ride is over, or NaN
 * @param chargeKwh what its battery holds, or NaN if it is not electric. The battery is that of
 *     {@code fleet.battery-kwh}.
 * @param charging whether it is at a plug, or on its way to the one at its destination
 */
@PublicApi
public record FleetVehicle(
    String id,
    double lon,
    double lat,
    boolean occupied,
    int freeSeats,
    double toLon,
    double toLat,
    double freeInMinutes,
    double chargeKwh,
    boolean charging) {
  /** One that is not electric. */
  public FleetVehicle(
      String id,
      double lon,
      double lat,
      boolean occupied,
      int freeSeats,
      double toLon,
      double toLat,
      double freeInMinutes) {
    this(id, lon, lat, occupied, freeSeats, toLon, toLat, freeInMinutes, Double.NaN, false);
  }

  /** One of which nobody knows where it is going. */
  public FleetVehicle(String id, double lon, double lat, boolean occupied, int freeSeats) {
    this(id, lon, lat, occupied, freeSeats, Double.NaN, Double.NaN, Double.NaN);
  }
}
