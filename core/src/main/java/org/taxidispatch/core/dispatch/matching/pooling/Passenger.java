package org.taxidispatch.core.dispatch.matching.pooling;

import java.util.Optional;
import org.taxidispatch.core.spi.DriveTimes;
import org.taxidispatch.core.spi.RouteRound;

/**
 * A party that may share its ride.
 *
 * @param id that of its request
 * @param directSeconds from the vehicle's coming until a direct ride would end, boarding included
 */
public record Passenger(
    RouteRound.Rider rider,
    int id,
    int party,
    int requestSecond,
    double directSeconds,
    DriveTimes.Place from,
    DriveTimes.Place to,
    Limits limits) {
  /**
   * What a party is promised. A limit that does not apply is infinite.
   *
   * @param longestRideSeconds from the vehicle's coming until the party arrives
   */
  public record Limits(
      double latestPickupSecond, double latestArrivalSecond, double longestRideSeconds) {
    public static final double USUAL_DETOUR = 0.4;

    /**
     * The share by which a ride may be longer than direct. The usual one holds if no limit is
     * given.
     */
    public static Optional<Double> detour(
        Optional<Double> givenShare, Optional<Double> givenDelayMinutes) {
      return givenShare.isEmpty() && givenDelayMinutes.isEmpty()
          ? Optional.of(USUAL_DETOUR)
          : givenShare;
    }
  }

  public Stop pickup() {
    return new Stop(this, true, from, limits.latestPickupSecond, Double.POSITIVE_INFINITY);
  }

  public Stop dropoff() {
    return new Stop(this, false, to, limits.latestArrivalSecond, limits.longestRideSeconds);
  }

  /** For a party that is on board. */
  public Stop dropoffAfter(double pickupSecond) {
    return new Stop(
        this,
        false,
        to,
        Math.min(limits.latestArrivalSecond, pickupSecond + limits.longestRideSeconds),
        Double.POSITIVE_INFINITY);
  }
}
