package org.taxidispatch.jobs.stages.learn;

import java.util.List;
import java.util.Map;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.tables.ForecastMetricRow;
import org.taxidispatch.jobs.store.tables.TravelMetricRow;

/** What a build found. */
public record LearnResult(
    Calendar calendar,
    int regions,
    BuildFacts facts,
    Forecasting forecasts,
    List<TravelMetricRow> travel)
    implements StageResult {
  /**
   * How well demand was forecast.
   *
   * @param scores on the test days, of the mean and then of any other forecaster that is used
   * @param trainingErrors of each that the build chose among; none if it had no choice
   */
  public record Forecasting(List<ForecastMetricRow> scores, Map<String, Double> trainingErrors) {}

  /**
   * The days, and the pickups that were left out of demand.
   *
   * @param learntTypes the day types that have enough training days for sets
   */
  public record Calendar(
      Days days, List<String> learntTypes, long pickupsOutside, long pickupsOnMissingDates) {}
}
