package org.taxidispatch.jobs.store.tables;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table dispatch_metrics. */
public record DecisionRow(
    @Meaning(ColumnMeanings.POLICY) String policy,
    @Meaning(ColumnMeanings.DATE) LocalDate date,
    @Meaning(ColumnMeanings.SLOT) int slot,
    Costs costs,
    Solving solving,
    @Meaning(ColumnMeanings.SYNTHETIC) boolean synthetic,
    @Meaning(value = "`cost` less that of the best plan for the demand that came.", unit = "km")
        double regret) {
  public static final Table<DecisionRow> TABLE =
      Table.of(DecisionRow.class, "dispatch_metrics", "policy and decision", "evaluate");

  public static final Table<OfRun<DecisionRow>> NIGHTLY =
      OfRun.table(
          "nightly_metrics",
          "policy and decision, on days that the sets had not seen",
          "nightly",
          TABLE);

  /** What the decision cost. */
  public record Costs(
      @Meaning(value = "Driven by the moves in `dispatch_moves`.", unit = "km") double moveKm,
      @Meaning(
              value =
                  "How far each region's ratio of demand to supply is from the city's, summed over"
                      + " the window.",
              unit = "trips per vehicle")
          double ratioError,
      @Meaning(
              value =
                  "Km, the penalty for empty regions and β times imbalance, over the window and"
                      + " under the demand that came.",
              unit = "km")
          double cost,
      @Meaning(
              value = "The same under the set's worst demand; null for a policy without a set.",
              unit = "km")
          double promisedCost,
      @Meaning(
              value = "What regions lack of one vehicle each, summed over the window.",
              unit = "vehicles")
          double shortfall,
      @Meaning(value = "By how much `hierarchical` breaks its band.", unit = "seats")
          double slackSeats) {}

  /** How the decision was reached. */
  public record Solving(
      @Meaning(
              value = "How far the plan, before rounding, may be above the optimum.",
              unit = "fraction")
          double gap,
      @Meaning(value = "The time to decide.", unit = "ms") double solveMs,
      @Meaning("The engine that made the plan.") @Nullable String engine,
      @Meaning("True if SCIP took over because the fast engine did not close its gap.")
          boolean fallback) {}
}
