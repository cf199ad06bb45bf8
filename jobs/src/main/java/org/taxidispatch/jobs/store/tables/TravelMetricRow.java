package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table travel_metrics. */
public record TravelMetricRow(
    @Meaning("`streets`, `learnt` or `roads`.") String model,
    @Meaning(
            value =
                "The median size of the error in a trip's duration, as a share of that duration.",
            unit = "fraction")
        double medianError,
    @Meaning(
            value = "The median error with its sign; above zero, the model is too slow.",
            unit = "fraction")
        double medianBias,
    @Meaning(value = "Sampled from the test days, and the same for every model.", unit = "trips")
        int trips,
    @Meaning(value = "Sampled too, but left out for an end far from any road.", unit = "trips")
        int tripsOffRoad) {
  public static final Table<TravelMetricRow> TABLE =
      Table.of(
          TravelMetricRow.class,
          "travel_metrics",
          "travel model, if test days have trips with durations",
          "build");
}
