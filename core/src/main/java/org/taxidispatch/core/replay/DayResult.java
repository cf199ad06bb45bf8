package org.taxidispatch.core.replay;

import java.io.Serializable;
import java.time.LocalDate;
import org.taxidispatch.core.policy.Knowledge;

/**
 * One policy's day.
 *
 * @param emptyKm moves and drives to pickups
 * @param partiesPerVehicle the mean number of parties on board just after a pickup
 * @param byRegion for each region of slot 0: requests, served, and their summed wait in seconds
 */
public record DayResult(
    String policy,
    Knowledge.Sight sight,
    LocalDate date,
    int vehicles,
    int requests,
    int served,
    double meanWaitSeconds,
    double p95WaitSeconds,
    double emptyKm,
    double moveKm,
    double shareError,
    double ridersPerVehicle,
    double partiesPerVehicle,
    double meanDetourSeconds,
    double slackSeats,
    double maxGap,
    double solveMillis,
    double[][] byRegion,
    DayTrips.Facts facts)
    implements Serializable {
  public double servedShare() {
    return (double) served / requests;
  }

  public double emptyKmPerTrip() {
    return emptyKm / served;
  }
}
