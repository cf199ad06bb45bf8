package org.taxidispatch.jobs.store.tables;

import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.RecordedFleet;
import org.taxidispatch.jobs.runtime.parquet.Meaning;

/** The columns on what the recorded fleet did on a replayed day. */
public record RealDrivers(
    @Meaning(
            value =
                "The rides whose vehicle is known. This and the rest are the [recorded"
                    + " fleet's](scenarios.md#the-fleet-as-it-is), and null without vehicle ids.",
            unit = "requests")
        @Nullable Integer driversRides,
    @Meaning("") DayWork drivers,
    Fidelity fidelity) {
  /** How closely the simulation reproduces the recorded day. */
  public record Fidelity(
      @Meaning(
              value = "The travel model's time for those rides, over the recorded time.",
              unit = "times")
          double rideTimeRatio,
      @Meaning(
              value = "The summed differences of single rides, over the recorded time.",
              unit = "fraction")
          double rideTimeError,
      @Meaning(
              value =
                  "The summed hourly differences in the vehicles that carry riders, over the"
                      + " recorded ones.",
              unit = "fraction")
          double inUseError) {}

  static RealDrivers of(DayResult day) {
    RecordedFleet.Summary drivers = day.facts().drivers();
    if (drivers == null) {
      return new RealDrivers(
          null, DayWork.of(null), new Fidelity(Double.NaN, Double.NaN, Double.NaN));
    }
    return new RealDrivers(
        drivers.rides(),
        DayWork.of(drivers.work()),
        new Fidelity(
            drivers.rideTimeRatio(),
            drivers.rideTimeError(),
            day.work().inUseErrorAgainst(drivers.work())));
  }
}
