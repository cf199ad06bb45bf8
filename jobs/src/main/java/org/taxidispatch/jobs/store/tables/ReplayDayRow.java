package org.taxidispatch.jobs.store.tables;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.DayTrips;
import org.taxidispatch.core.simulation.RecordedFleet;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table replay_metrics. */
public record ReplayDayRow(
    @Meaning(ColumnMeanings.POLICY) String policy,
    @Meaning(ColumnMeanings.DATE) LocalDate date,
    @Meaning(value = "The fleet.", unit = "vehicles") int vehicles,
    Service service,
    Driving driving,
    Riding riding,
    Solving solving,
    Recorded recorded,
    Coverage coverage,
    Fleet fleet) {
  public static final Table<ReplayDayRow> TABLE =
      Table.of(ReplayDayRow.class, "replay_metrics", "policy and date", "replay");

  /** How well the fleet reached all riders, with those that the mean wait leaves out. */
  public record Coverage(
      @Meaning(value = ColumnMeanings.DELAY, unit = "s") double meanDelayS,
      Losses losses,
      @Meaning(value = ColumnMeanings.ORDERS, unit = "orders") double ordersPerVehicle,
      Edges edges,
      @Meaning(
              value =
                  "The highest delay of a region in an hour in which it had 20 requests or more.",
              unit = "s")
          double worstRegionHourDelayS,
      @Meaning(
              value =
                  "The part of `requests` with more riders than any vehicle has seats; see"
                      + " `replay.large-parties`.",
              unit = "requests")
          @Nullable Integer requestsTooLarge,
      @Meaning(value = ColumnMeanings.IN_TIME, unit = "requests") @Nullable Integer inTime,
      @Meaning(value = ColumnMeanings.REFUSED, unit = "requests") @Nullable Integer refused) {}

  /** What the vehicles earned, shared and charged, and what the recorded ones did. */
  public record Fleet(
      DayWork work,
      @Meaning(ColumnMeanings.CURRENCY) @Nullable String currency,
      @Meaning("Differs between two replays of a date if its trips do.")
          @Nullable String tripsDigest,
      RealDrivers real,
      RideSharing sharing,
      EnergyUse energy) {}

  /** What the edges of the regions and of the roads did to the day. */
  public record Edges(
      @Meaning(value = "The part of `empty_km` that is returns.", unit = "km") double returnKm,
      @Meaning(value = "The part of `requests` that leaves the regions.", unit = "requests")
          @Nullable Integer requestsLeaving,
      @Meaning(
              value = "The part of `trips_left_out` with an end far from any road.",
              unit = "trips")
          @Nullable Integer tripsOffRoad) {}

  /** How riders fared. */
  public record Service(
      @Meaning(
              value =
                  "Trips that start in the dispatched regions, and end there unless they are"
                      + " carried out.",
              unit = "requests")
          int requests,
      @Meaning(value = "The rest gave up.", unit = "requests") int served,
      @Meaning(value = "From request to pickup, over those served.", unit = "s") double meanWaitS,
      @Meaning(value = "Its 95th percentile.", unit = "s") double p95WaitS) {
    public static Service of(DayResult.Service service) {
      return new Service(
          service.requests(),
          service.served(),
          service.meanWaitSeconds(),
          service.p95WaitSeconds());
    }
  }

  /** How vacant vehicles drove and stood. */
  public record Driving(
      @Meaning(
              value = "Moves, drives to pickups and plugs, and returns from outside the regions.",
              unit = "km")
          double emptyKm,
      @Meaning(value = "Moves alone.", unit = "km") double moveKm,
      @Meaning(
              value =
                  "Summed differences between 500 m cells' shares of empty vehicles and of"
                      + " requests; the mean over slots, from 0 to 2.",
              unit = "fraction")
          double shareError) {}

  /** How rides were shared. */
  public record Riding(
      @Meaning(value = "On board just after a pickup.", unit = "riders") double ridersPerVehicle,
      @Meaning(value = "The same in parties; 1 without sharing.", unit = "requests")
          double partiesPerVehicle,
      @Meaning(value = "Time on board beyond a direct ride.", unit = "s") double meanDetourS) {}

  /** How the decisions were reached. */
  public record Solving(
      @Meaning(value = "The mean slack of `hierarchical` per decision.", unit = "seats")
          double slackSeats,
      @Meaning(value = "The largest gap of a plan or a ride-sharing round.", unit = "fraction")
          double maxGap,
      @Meaning(value = "The day's time in the policy.", unit = "ms") double solveMs) {}

  /** What the trip records show, which is the same under every policy. */
  public record Recorded(
      @Meaning(
              value = "With an end that is outside the regions, off the roads, or unknown.",
              unit = "trips")
          int tripsLeftOut,
      @Meaning(
              value =
                  "The drivers' own before these rides, from traces, or else the street distance"
                      + " between their trips. Needs vehicle ids.",
              unit = "km")
          double driversEmptyKm,
      @Meaning(value = "The drivers' own share error. Needs vehicle ids.", unit = "fraction")
          double driversShareError,
      @Meaning(ColumnMeanings.DRAWN) boolean drawn,
      @Meaning(ColumnMeanings.SYNTHETIC) boolean synthetic) {}

  public static ReplayDayRow of(DayResult day, boolean synthetic, String currency) {
    DayResult.Service service = day.service();
    DayResult.Driving driving = day.driving();
    DayResult.Riding riding = day.riding();
    DayResult.Solving solving = day.solving();
    DayTrips.Facts facts = day.facts();
    RecordedFleet.Summary drivers = facts.drivers();
    boolean hasMoney = !Double.isNaN(day.work().revenue()) || day.work().energy() != null;
    return new ReplayDayRow(
        day.trial().policy(),
        day.trial().date(),
        day.trial().vehicles(),
        Service.of(service),
        new Driving(driving.emptyKm(), driving.moveKm(), driving.shareError()),
        new Riding(
            riding.ridersPerVehicle(), riding.partiesPerVehicle(), riding.meanDetourSeconds()),
        new Solving(solving.slackSeats(), solving.maxGap(), solving.millis()),
        new Recorded(
            facts.leftOut(),
            drivers == null ? Double.NaN : drivers.emptyKm(),
            drivers == null ? Double.NaN : drivers.shareError(),
            facts.drawn(),
            synthetic),
        new Coverage(
            day.meanDelaySeconds(),
            Losses.of(List.of(service)),
            day.ordersPerVehicle(),
            new Edges(driving.returnKm(), facts.leaving(), facts.offRoad()),
            day.worstRegionHourDelaySeconds(),
            facts.largeParties(),
            service.inTime(),
            service.lost(DispatchListener.Loss.REFUSED)),
        new Fleet(
            DayWork.of(day.work()),
            hasMoney && !currency.isEmpty() ? currency : null,
            Long.toHexString(facts.fingerprint()),
            RealDrivers.of(day),
            RideSharing.of(List.of(day)),
            EnergyUse.of(List.of(day))));
  }
}
