package org.taxidispatch.jobs.store.tables;

import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table replay_summary. */
public record ReplaySummaryRow(
    @Meaning(ColumnMeanings.POLICY) String policy,
    @Meaning("`forecast`, or `true` for the reference that is told the demand to come.")
        String demand,
    @Meaning(value = "Replayed days.", unit = "days") int days,
    Means means,
    @Meaning("The share served against `nominal` with a forecast; null if that did not run.")
        Change servedChange,
    @Meaning("Mean wait against the same.") Change waitChange,
    @Meaning("Empty km per trip against the same.") Change emptyKmChange,
    @Meaning(ColumnMeanings.DRAWN) boolean drawn,
    @Meaning(ColumnMeanings.SYNTHETIC) boolean synthetic,
    Extras extras) {
  public static final Table<ReplaySummaryRow> TABLE =
      Table.of(ReplaySummaryRow.class, "replay_summary", "policy", "replay");

  /** Means over the days. */
  public record Means(
      @Meaning(value = "The mean over days, like the next two.", unit = "fraction")
          double servedShare,
      @Meaning(value = "From request to pickup.", unit = "s") double meanWaitS,
      @Meaning(value = "Per served request.", unit = "km") double emptyKmPerTrip) {}

  /** Delay, peaks, orders and losses. Older files lack these columns. */
  public record Extras(
      Delays delays,
      Peaks peaks,
      @Meaning(value = ColumnMeanings.ORDERS, unit = "orders", added = true)
          double ordersPerVehicle,
      Losses losses,
      @Meaning(
              value =
                  "The mean over days of the share picked up within `roster.wait-minutes`. A lost"
                      + " rider is not.",
              unit = "fraction",
              added = true)
          double inTimeShare,
      SummaryBusiness business,
      @Meaning(value = "Time on board beyond a direct ride.", unit = "s", added = true)
          double meanDetourS,
      RideSharing sharing,
      EnergyUse energy) {}

  /** What the verdict goes by. */
  public record Delays(
      @Meaning(value = ColumnMeanings.DELAY, unit = "s", added = true) double meanDelayS,
      @Meaning(value = "Delay against `nominal` with a forecast.", unit = "fraction", added = true)
          double delayChange,
      @Meaning(
              value = "The low end of its 95% interval, paired by day.",
              unit = "fraction",
              added = true)
          double delayChangeLow,
      @Meaning(value = "The high end.", unit = "fraction", added = true) double delayChangeHigh) {
    public Change change() {
      return new Change(delayChange, delayChangeLow, delayChangeHigh);
    }
  }

  /** What the mean wait hides. */
  public record Peaks(
      @Meaning(value = "The mean wait over Mondays to Fridays.", unit = "s", added = true)
          double weekdayWaitS,
      @Meaning(
              value = "The mean over days of the wait's 95th percentile.",
              unit = "s",
              added = true)
          double p95WaitS,
      @Meaning(
              value = "The hour of the day whose requests, over all days, had the most delay each.",
              added = true)
          @Nullable Integer worstHour,
      @Meaning(value = "The mean wait in that hour.", unit = "s", added = true)
          double worstHourWaitS,
      @Meaning(value = "The delay in that hour.", unit = "s", added = true) double worstHourDelayS,
      @Meaning(
              value = "The mean over days of `replay_metrics.worst_region_hour_delay_s`.",
              unit = "s",
              added = true)
          double worstRegionHourDelayS) {}

  private static final String FORECAST = "forecast";

  /** The value of {@code demand} for what a policy was told. */
  public static String demandOf(DemandInformation information) {
    return information == DemandInformation.FORECAST ? FORECAST : "true";
  }

  public boolean knewTrueDemand() {
    return !demand.equals(FORECAST);
  }
}
