package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table forecast_metrics. */
public record ForecastMetricRow(
    @Meaning("The forecaster.") String model,
    @Meaning(
            value =
                "One slot ahead from the first test date on, over counts above 10; null if there"
                    + " are none.",
            unit = "trips")
        double rmse,
    @Meaning(value = "Over the same counts.", unit = "fraction") double mape,
    @Meaning("How many counts were scored.") long counts,
    @Meaning(ColumnMeanings.SYNTHETIC) boolean synthetic,
    @Meaning(
            value =
                "What `forecast.model=auto` [chose by](models.md#forecasts): the RMSE over whole"
                    + " windows of held-out training days. Null if there was no choice.",
            unit = "trips")
        double trainingRmse) {
  public static final Table<ForecastMetricRow> TABLE =
      Table.of(
          ForecastMetricRow.class,
          "forecast_metrics",
          "model: `mean`, and the forecaster that the sets are centred on, if there is one",
          "build");
}
