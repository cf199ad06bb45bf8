package org.taxidispatch.core.replay;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.taxidispatch.core.learnt.Sight;

/**
 * One policy's day.
 *
 * @param byRegion for each region of slot 0, by where the requests start
 */
public record DayResult(
    Trial trial,
    Service service,
    Driving driving,
    Riding riding,
    Solving solving,
    List<RegionService> byRegion,
    DayTrips.Facts facts)
    implements Serializable {
  /** What was replayed. */
  public record Trial(String policy, Sight sight, LocalDate date, int vehicles)
      implements Serializable {}

  /** How riders fared. Waits are over those who were served. */
  public record Service(int requests, int served, double meanWaitSeconds, double p95WaitSeconds)
      implements Serializable {}

  /**
   * How the vacant vehicles drove and stood.
   *
   * @param emptyKm moves and drives to pickups
   */
  public record Driving(double emptyKm, double moveKm, double shareError) implements Serializable {}

  /** Who was on board just after a pickup, and how far out of their way they were taken. */
  public record Riding(double ridersPerVehicle, double partiesPerVehicle, double meanDetourSeconds)
      implements Serializable {}

  /** The policy's mean slack, its largest gap, and its time over the day. */
  public record Solving(double slackSeats, double maxGap, double millis) implements Serializable {}

  /** How the riders of one region fared. */
  public record RegionService(int regionId, int requests, int served, double meanWaitSeconds)
      implements Serializable {}

  public double servedShare() {
    return (double) service.served() / service.requests();
  }

  public double meanWaitSeconds() {
    return service.meanWaitSeconds();
  }

  public double emptyKmPerTrip() {
    return driving.emptyKm() / service.served();
  }
}
