package org.taxidispatch.core.dispatch.pooling;

import org.taxidispatch.core.learning.travel.Travel;

/**
 * Where a party gets in or out.
 *
 * @param longestRideSeconds the most time since its pickup, if that is in the same itinerary
 */
public record Stop(
    Passenger passenger,
    boolean isPickup,
    Travel.Place place,
    double latestSecond,
    double longestRideSeconds) {}
