package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Table;

/**
 * One regression of the forecaster that a build fitted on all its training days.
 *
 * @param region its index in the forecaster's history
 */
public record ForecastWeightRow(int region, double[] weights) {
  public static final Table<ForecastWeightRow> TABLE =
      Table.of(
          ForecastWeightRow.class, "_forecast_weights", "region and regression, in order", "build");
}
