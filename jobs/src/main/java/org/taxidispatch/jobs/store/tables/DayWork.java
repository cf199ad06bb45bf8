package org.taxidispatch.jobs.store.tables;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.simulation.FleetWork;
import org.taxidispatch.jobs.runtime.parquet.Meaning;

/** The columns on what a fleet did and earned in a day. */
public record DayWork(
    @Meaning(value = "On duty, over the whole fleet.", unit = "h") double vehicleHours,
    @Meaning(value = "With riders or without.", unit = "km") double totalKm,
    @Meaning(value = "The fares; null without `costs.*`, like the next two.", unit = "money")
        double revenue,
    @Meaning(value = "Of those km and hours.", unit = "money") double cost,
    @Meaning(value = "Revenue less cost.", unit = "money") double margin,
    DriverSpread spread) {
  static DayWork of(@Nullable FleetWork work) {
    return work == null
        ? new DayWork(
            Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, DriverSpread.of(List.of()))
        : new DayWork(
            work.hours(),
            work.km(),
            work.revenue(),
            work.cost(),
            work.margin(),
            DriverSpread.of(List.of(work)));
  }
}
