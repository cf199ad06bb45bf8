package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.learning.learnt.DemandInformation;

/**
 * One policy's day.
 *
 * @param byRegion for each region of slot 0, by where the requests start
 * @param byHour for each hour of the day
 * @param worstRegionHourDelaySeconds NaN if no region had enough requests in any hour
 */
public record DayResult(
    Trial trial,
    Service service,
    Driving driving,
    Riding riding,
    Solving solving,
    List<RegionService> byRegion,
    List<Hour> byHour,
    double worstRegionHourDelaySeconds,
    DayTrips.Facts facts,
    FleetWork work)
    implements Serializable {
  /** What was replayed. */
  public record Trial(String policy, DemandInformation information, LocalDate date, int vehicles)
      implements Serializable {}

  /**
   * How riders fared. Waits are over those who were served.
   *
   * @param meanDelaySeconds over all requests, with twice the patience for each that was lost
   * @param inTime those picked up within the wait that the service target allows
   * @param lostByReason in the order of {@link DispatchListener.Loss}
   */
  public record Service(
      int requests,
      int served,
      int inTime,
      double meanWaitSeconds,
      double p95WaitSeconds,
      double meanDelaySeconds,
      List<Integer> lostByReason)
      implements Serializable {
    public int lost(DispatchListener.Loss reason) {
      return lostByReason.get(reason.ordinal());
    }
  }

  /**
   * How the vacant vehicles drove and stood.
   *
   * @param emptyKm moves, drives to pickups and to plugs, and returns from outside the regions
   */
  public record Driving(
      double emptyKm, double moveKm, double returnKm, double shareError, int orders)
      implements Serializable {}

  /**
   * Who was on board just after a pickup, and how far out of their way they were taken.
   *
   * @param sharedShare of the parties, those who rode some way with another
   * @param occupancy the mean riders on board over all km, empty ones included
   */
  public record Riding(
      double ridersPerVehicle,
      double partiesPerVehicle,
      double meanDetourSeconds,
      double sharedShare,
      double occupancy)
      implements Serializable {}

  /** The policy's mean slack, its largest gap, and its time over the day. */
  public record Solving(double slackSeats, double maxGap, double millis) implements Serializable {}

  /** How the riders of one region fared. */
  public record RegionService(
      int regionId, int requests, int served, int inTime, double meanWaitSeconds)
      implements Serializable {}

  /** The requests that were made in one hour, and the legs that began in it. */
  public record Hour(Service service, double emptyKm, int orders, double vehiclesOnDuty)
      implements Serializable {}

  /**
   * The mean wait of all who asked, where a lost rider counts as one who waited twice the patience.
   */
  public static double delaySeconds(
      double totalWaitSeconds, int served, int lost, double patienceSeconds) {
    return (totalWaitSeconds + 2 * patienceSeconds * lost) / (served + lost);
  }

  /** The same without the figures of single vehicles, which are most of its size. */
  public DayResult totals() {
    return new DayResult(
        trial,
        service,
        driving,
        riding,
        solving,
        byRegion,
        byHour,
        worstRegionHourDelaySeconds,
        facts.totals(),
        work.totals());
  }

  public double servedShare() {
    return (double) service.served() / service.requests();
  }

  public double inTimeShare() {
    return (double) service.inTime() / service.requests();
  }

  public double meanWaitSeconds() {
    return service.meanWaitSeconds();
  }

  public double meanDelaySeconds() {
    return service.meanDelaySeconds();
  }

  public double emptyKmPerTrip() {
    return driving.emptyKm() / service.served();
  }

  public double ordersPerVehicle() {
    return (double) driving.orders() / trial.vehicles();
  }
}
