package org.taxidispatch.jobs.store.tables;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.simulation.FleetWork;
import org.taxidispatch.jobs.runtime.parquet.Meaning;

/** The columns that say how unevenly work and takings fall on the drivers. */
public record DriverSpread(
    @Meaning(
            value = "The 10th percentile among vehicles with an hour on duty or more.",
            unit = "requests an hour")
        double ridesPerHourP10,
    @Meaning(value = "The 90th.", unit = "requests an hour") double ridesPerHourP90,
    @Meaning(value = "The 10th percentile of their fares.", unit = "money an hour")
        double takingsPerHourP10,
    @Meaning(value = "The 90th.", unit = "money an hour") double takingsPerHourP90) {
  /** The means over some days. */
  public static DriverSpread of(List<FleetWork> days) {
    ToDoubleFunction<ToDoubleFunction<FleetWork.Spread>> mean =
        figure -> DailyMean.of(days.stream().map(FleetWork::spread).mapToDouble(figure)).mean();
    return new DriverSpread(
        mean.applyAsDouble(FleetWork.Spread::lowRidesPerHour),
            mean.applyAsDouble(FleetWork.Spread::highRidesPerHour),
        mean.applyAsDouble(FleetWork.Spread::lowTakingsPerHour),
            mean.applyAsDouble(FleetWork.Spread::highTakingsPerHour));
  }
}
