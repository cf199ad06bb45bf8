package org.taxidispatch.core.judging.trial;

import java.io.Serializable;

/**
 * What happened in the counted minutes of a block, or of several. Riders belong to the time at
 * which they called.
 *
 * @param seconds for which rounds were held
 * @param forecast the pickups that were expected in them
 * @param served the riders who wanted a ride at once, and got it; the two times are theirs
 * @param lost those who did not get it
 * @param rides all of them, with bookings and street hails
 */
public record Totals(
    double seconds,
    double forecast,
    int served,
    int lost,
    int rides,
    double waitSeconds,
    double rideSeconds,
    double emptyKm)
    implements Serializable {
  public static final Totals NONE = new Totals(0, 0, 0, 0, 0, 0, 0, 0);

  /**
   * Those of one rider whose request has ended.
   *
   * @param waited whether the rider asked for a ride at once, and so had a wait to measure
   */
  public static Totals ofRider(
      boolean rode, boolean waited, double waitSeconds, double rideSeconds) {
    if (!rode) {
      return new Totals(0, 0, 0, waited ? 1 : 0, 0, 0, 0, 0);
    }
    return waited && Double.isFinite(waitSeconds + rideSeconds)
        ? new Totals(0, 0, 1, 0, 1, waitSeconds, rideSeconds, 0)
        : new Totals(0, 0, 0, 0, 1, 0, 0, 0);
  }

  public Totals plus(Totals other) {
    return new Totals(
        seconds + other.seconds,
        forecast + other.forecast,
        served + other.served,
        lost + other.lost,
        rides + other.rides,
        waitSeconds + other.waitSeconds,
        rideSeconds + other.rideSeconds,
        emptyKm + other.emptyKm);
  }

  /** What takes these back. */
  public Totals negated() {
    return new Totals(
        -seconds, -forecast, -served, -lost, -rides, -waitSeconds, -rideSeconds, -emptyKm);
  }
}
