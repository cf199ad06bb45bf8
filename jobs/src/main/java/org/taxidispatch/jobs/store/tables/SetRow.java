package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table uncertainty_sets or residual_sets. */
public record SetRow(
    @Meaning("`nominal`, `box`, `polytope`, `soc` or `dro`.") String kind,
    @Meaning(ColumnMeanings.DAY_TYPE) String dayType,
    @Meaning("The window's first slot.") int slot,
    Fit fit,
    Entries entries) {
  public static final Table<SetRow> PLAIN =
      Table.of(SetRow.class, "uncertainty_sets", "kind, day type and window", "build");
  public static final Table<SetRow> RESIDUAL =
      Table.of(
          SetRow.class,
          "residual_sets",
          "kind, day type and window, as `uncertainty_sets` but of demand less its forecast; a"
              + " build that uses the mean has none",
          "build");

  public static final Table<SetRow> DAY_AHEAD =
      Table.of(
          SetRow.class,
          "day_ahead_sets",
          "kind and hour, as `uncertainty_sets` but of [the city's day-ahead"
              + " errors](day-ahead.md#the-sets), in deviations",
          "forecast");

  /** How the set was fitted. */
  public record Fit(
      @Meaning(value = "The training days that it was built from.", unit = "days") int days,
      @Meaning("Γ1 in trips for `soc`; γ1, without unit, for `dro`.") double gamma1,
      @Meaning("Γ2 in trips² for `soc`; γ2, without unit, for `dro`.") double gamma2,
      @Meaning(
              "Whether the days are [enough for the papers' guarantee](models.md#guarantees), if"
                  + " independent.")
          boolean guaranteed,
      @Meaning(value = "How often it may break its promise.", unit = "chance") double epsilon,
      @Meaning(value = "The Ledoit-Wolf weight in `covariance`.", unit = "share")
          double shrinkage) {}

  /** The figures for each slot and region of the window. */
  public record Entries(
      @Meaning("How many entries each slot of the window has.") int[] regionsPerSlot,
      @Meaning("The region of each entry, slot after slot.") int[] regions,
      @Meaning(value = "For each entry.", unit = "trips") double[] mean,
      @Meaning(value = "Row by row; `soc` and `dro`.", unit = "trips²") double[] covariance,
      @Meaning(value = "For each entry; `box`, `polytope` and `dro`.", unit = "trips")
          double[] lower,
      @Meaning(value = "For each entry; `box`, `polytope` and `dro`.", unit = "trips")
          double[] upper,
      @Meaning(value = "The most in each slot; `polytope`.", unit = "trips") double[] budgets) {}
}
