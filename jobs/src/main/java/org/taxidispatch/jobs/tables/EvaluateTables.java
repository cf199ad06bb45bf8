package org.taxidispatch.jobs.tables;

import static org.taxidispatch.jobs.parquet.Column.Kind.BOOLEAN;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;
import static org.taxidispatch.jobs.parquet.Column.Kind.VARCHAR;

import java.util.List;
import org.taxidispatch.jobs.parquet.Table;

/** The tables that {@code evaluate} writes. */
public final class EvaluateTables {
  public static final Table MOVES =
      Table.of(
          "dispatch_moves",
          "policy, decision and pair of regions with vehicles, stays included",
          "evaluate",
          Columns.POLICY,
          Columns.DAY,
          Columns.SLOT,
          Columns.FROM_REGION,
          Columns.TO_REGION,
          INTEGER.named(
              "vehicles", "vehicles", "Whole vehicles; they stay if both regions are the same."),
          INTEGER.named("seats", "seats", "Their seats."));

  public static final Table METRICS =
      Table.of(
          "dispatch_metrics",
          "policy and decision",
          "evaluate",
          Columns.POLICY,
          Columns.DAY,
          Columns.SLOT,
          DOUBLE.named("move_km", "km", "Driven by the moves in `dispatch_moves`."),
          DOUBLE.named(
              "ratio_error",
              "trips per vehicle",
              "How far each region's ratio of demand to supply is from the city's, summed over the"
                  + " window."),
          DOUBLE.named(
              "cost",
              "km",
              "Km plus β times imbalance over the window, under the demand that came, without the"
                  + " penalty."),
          DOUBLE.named(
              "promised_cost",
              "km",
              "The same under the set's worst demand; null for a policy without a set."),
          DOUBLE.named(
              "shortfall",
              "vehicles",
              "What regions lack of one vehicle each, summed over the window."),
          DOUBLE.named("slack_seats", "seats", "By how much `hierarchical` breaks its band."),
          DOUBLE.named(
              "gap", "fraction", "How far the plan, before rounding, may be above the optimum."),
          DOUBLE.named("solve_ms", "ms", "The time to decide."),
          VARCHAR.named("engine", "The engine that made the plan."),
          BOOLEAN.named(
              "fallback", "True if SCIP took over because the fast engine did not close its gap."),
          Columns.SYNTHETIC);

  public static final Table SUMMARY =
      Table.of(
          "policy_summary",
          "policy",
          "evaluate",
          Columns.join(
              List.of(
                  List.of(
                      Columns.POLICY,
                      INTEGER.named("days", "days", "Test days."),
                      INTEGER.named("decisions", "Rows in `dispatch_metrics`."),
                      DOUBLE.named("mean_move_km", "km", "Per decision, like the other means."),
                      DOUBLE.named(
                          "mean_ratio_error", "trips per vehicle", "See `dispatch_metrics`."),
                      DOUBLE.named("mean_cost", "km", "See `dispatch_metrics`."),
                      DOUBLE.named("mean_promised_cost", "km", "See `dispatch_metrics`."),
                      DOUBLE.named("mean_shortfall", "vehicles", "See `dispatch_metrics`."),
                      DOUBLE.named("mean_solve_ms", "ms", "See `dispatch_metrics`."),
                      DOUBLE.named("max_gap", "fraction", "The largest gap."),
                      INTEGER.named("fallbacks", "Decisions where SCIP took over."),
                      DOUBLE.named(
                          "coverage",
                          "fraction",
                          "The share of decisions whose cost stayed under the promise.")),
                  Columns.change("cost", "Cost against `nominal`; null if that did not run."),
                  Columns.change("move_km", "Km moved against `nominal`."),
                  Columns.change("ratio_error", "Ratio error against `nominal`."),
                  List.of(Columns.SYNTHETIC))));

  private EvaluateTables() {}
}
