package org.taxidispatch.jobs.api;

import org.taxidispatch.core.PublicApi;

/**
 * One vehicle of a fleet, as it is now.
 *
 * @param id any text that no other vehicle has
 * @param lon its longitude
 * @param lat its latitude
 * @param occupied whether it has a rider on board or on the way, and so takes no order
 * @param freeSeats the seats that are not in use
 */
@PublicApi
public record FleetVehicle(String id, double lon, double lat, boolean occupied, int freeSeats) {}
