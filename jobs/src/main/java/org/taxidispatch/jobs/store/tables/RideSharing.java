package org.taxidispatch.jobs.store.tables;

import java.util.List;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.jobs.runtime.parquet.Meaning;

/** The columns on shared rides. */
public record RideSharing(
    @Meaning(
            value = "Of the parties served, those who rode some way with another.",
            unit = "fraction")
        double sharedShare,
    @Meaning(value = "The mean on board over all km, empty ones included.", unit = "riders")
        double occupancy,
    @Meaning(value = "All that was driven, for each party served.", unit = "km") double kmPerTrip) {
  /** The means over some days. */
  public static RideSharing of(List<DayResult> days) {
    return new RideSharing(
        DailyMean.over(days, day -> day.riding().sharedShare()),
        DailyMean.over(days, day -> day.riding().occupancy()),
        DailyMean.over(days, day -> day.work().km() / day.service().served()));
  }
}
