package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table policy_summary. */
public record PolicySummaryRow(
    @Meaning(ColumnMeanings.POLICY) String policy,
    @Meaning(value = "Test days.", unit = "days") int days,
    @Meaning("Rows in `dispatch_metrics`.") int decisions,
    Means means,
    Solving solving,
    @Meaning(
            value = "The share of decisions whose cost stayed under the promise.",
            unit = "fraction")
        double coverage,
    Changes changes,
    @Meaning(ColumnMeanings.SYNTHETIC) boolean synthetic,
    Regrets regrets) {
  public static final Table<PolicySummaryRow> TABLE =
      Table.of(PolicySummaryRow.class, "policy_summary", "policy", "evaluate");

  /** Means over the decisions. */
  public record Means(
      @Meaning(value = "Per decision, like the other means.", unit = "km") double meanMoveKm,
      @Meaning(value = "See `dispatch_metrics`.", unit = "trips per vehicle") double meanRatioError,
      @Meaning(value = "See `dispatch_metrics`.", unit = "km") double meanCost,
      @Meaning(value = "See `dispatch_metrics`.", unit = "km") double meanPromisedCost,
      @Meaning(value = "See `dispatch_metrics`.", unit = "vehicles") double meanShortfall,
      @Meaning(value = "See `dispatch_metrics`.", unit = "ms") double meanSolveMs) {}

  /** How well the plans were solved. */
  public record Solving(
      @Meaning(value = "The largest gap.", unit = "fraction") double maxGap,
      @Meaning("Decisions where SCIP took over.") int fallbacks) {}

  /** The policy against the baseline. */
  public record Changes(
      @Meaning("Cost against `nominal`; null if that did not run.") Change costChange,
      @Meaning("Km moved against `nominal`.") Change moveKmChange,
      @Meaning("Ratio error against `nominal`.") Change ratioErrorChange) {}

  /** Regret, and how bad the bad days were. */
  public record Regrets(
      @Meaning(value = "See `dispatch_metrics`.", unit = "km") double meanRegret,
      @Meaning(
              value =
                  "The mean regret on the tenth of the days, rounded up, on which it was highest.",
              unit = "km")
          double worstTenthRegret,
      @Meaning(value = "The same for ratio error.", unit = "trips per vehicle")
          double worstTenthRatioError,
      @Meaning(
              value = "Regret against `nominal`; null if that did not run, or had none.",
              unit = "fraction")
          double regretChange,
      @Meaning(value = "The low end of its 95% interval, paired by day.", unit = "fraction")
          double regretChangeLow,
      @Meaning(value = "The high end.", unit = "fraction") double regretChangeHigh) {
    public Change change() {
      return new Change(regretChange, regretChangeLow, regretChangeHigh);
    }
  }
}
