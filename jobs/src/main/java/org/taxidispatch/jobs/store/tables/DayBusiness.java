package org.taxidispatch.jobs.store.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.FleetWork;
import org.taxidispatch.core.simulation.RecordedFleet;
import org.taxidispatch.jobs.runtime.parquet.Meaning;

/**
 * The columns of a replayed day on hours, money, the real drivers, sharing and energy. Older files
 * lack them.
 */
public record DayBusiness(
    @Meaning(value = ColumnMeanings.REFUSED, unit = "requests", added = true)
        @Nullable Integer refused,
    Work work,
    @Meaning(value = ColumnMeanings.CURRENCY, added = true) @Nullable String currency,
    @Meaning(value = "Differs between two replays of a date if its trips do.", added = true)
        @Nullable String tripsDigest,
    @Meaning(
            value =
                "The rides whose vehicle is known. This and the rest are the [recorded"
                    + " fleet's](scenarios.md#the-fleet-as-it-is), and null without vehicle ids.",
            unit = "requests",
            added = true)
        @Nullable Integer driversRides,
    @Meaning("") Work drivers,
    Fidelity fidelity,
    RideSharing sharing,
    EnergyUse energy) {
  /** What a fleet did and earned. */
  public record Work(
      @Meaning(value = "On duty, over the whole fleet.", unit = "h", added = true)
          double vehicleHours,
      @Meaning(value = "With riders or without.", unit = "km", added = true) double totalKm,
      @Meaning(
              value = "The fares; null without `costs.*`, like the next two.",
              unit = "money",
              added = true)
          double revenue,
      @Meaning(value = "Of those km and hours.", unit = "money", added = true) double cost,
      @Meaning(value = "Revenue less cost.", unit = "money", added = true) double margin,
      DriverSpread spread) {
    static Work of(@Nullable FleetWork work) {
      return work == null
          ? new Work(
              Double.NaN,
              Double.NaN,
              Double.NaN,
              Double.NaN,
              Double.NaN,
              DriverSpread.of(List.of()))
          : new Work(
              work.hours(),
              work.km(),
              work.revenue(),
              work.cost(),
              work.margin(),
              DriverSpread.of(List.of(work)));
    }
  }

  /** How closely the simulation reproduces the recorded day. */
  public record Fidelity(
      @Meaning(
              value = "The travel model's time for those rides, over the recorded time.",
              unit = "times",
              added = true)
          double rideTimeRatio,
      @Meaning(
              value = "The summed differences of single rides, over the recorded time.",
              unit = "fraction",
              added = true)
          double rideTimeError,
      @Meaning(
              value =
                  "The summed hourly differences in the vehicles that carry riders, over the"
                      + " recorded ones.",
              unit = "fraction",
              added = true)
          double inUseError) {}

  static DayBusiness of(DayResult day, String currency) {
    RecordedFleet.Summary drivers = day.facts().drivers();
    return new DayBusiness(
        day.service().lost(DispatchListener.Loss.REFUSED),
        Work.of(day.work()),
        currency.isEmpty() || (Double.isNaN(day.work().revenue()) && day.work().energy() == null)
            ? null
            : currency,
        Long.toHexString(day.facts().fingerprint()),
        drivers == null ? null : drivers.rides(),
        Work.of(drivers == null ? null : drivers.work()),
        drivers == null
            ? new Fidelity(Double.NaN, Double.NaN, Double.NaN)
            : new Fidelity(
                drivers.rideTimeRatio(),
                drivers.rideTimeError(),
                day.work().inUseErrorAgainst(drivers.work())),
        RideSharing.of(List.of(day)),
        EnergyUse.of(List.of(day)));
  }
}
