package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table replay_summary. */
public record ReplaySummaryRow(
    @Meaning(Common.POLICY) String policy,
    @Meaning("`forecast`, or `true` for the reference that is told the demand to come.")
        String demand,
    @Meaning(value = "Replayed days.", unit = "days") int days,
    Means means,
    @Meaning("The share served against `nominal` with a forecast; null if that did not run.")
        Change servedChange,
    @Meaning("Mean wait against the same.") Change waitChange,
    @Meaning("Empty km per trip against the same.") Change emptyKmChange,
    @Meaning(Common.DRAWN) boolean drawn,
    @Meaning(Common.SYNTHETIC) boolean synthetic) {
  public static final Table<ReplaySummaryRow> TABLE =
      Table.of(ReplaySummaryRow.class, "replay_summary", "policy", "replay");

  /** Means over the days. */
  public record Means(
      @Meaning(value = "The mean over days, like the next two.", unit = "fraction")
          double servedShare,
      @Meaning(value = "From request to pickup.", unit = "s") double meanWaitS,
      @Meaning(value = "Per served request.", unit = "km") double emptyKmPerTrip) {}

  private static final String FORECAST = "forecast";

  /** The value of {@code demand} for what a policy was told. */
  public static String demandOf(Sight sight) {
    return sight == Sight.FORECAST ? FORECAST : "true";
  }

  public boolean knewTrueDemand() {
    return !demand.equals(FORECAST);
  }
}
