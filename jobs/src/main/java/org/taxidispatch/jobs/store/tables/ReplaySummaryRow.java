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
    AgainstNominal againstNominal,
    Source source,
    Coverage coverage,
    Fleet fleet) {
  public static final Table<ReplaySummaryRow> TABLE =
      Table.of(ReplaySummaryRow.class, "replay_summary", "policy", "replay");

  /** How the means differ from those of the baseline. */
  public record AgainstNominal(
      @Meaning("The share served against `nominal` with a forecast; null if that did not run.")
          Change servedChange,
      @Meaning("Mean wait against the same.") Change waitChange,
      @Meaning("Empty km per trip against the same.") Change emptyKmChange) {}

  /** How far the requests were real. */
  public record Source(
      @Meaning(ColumnMeanings.DRAWN) boolean drawn,
      @Meaning(ColumnMeanings.SYNTHETIC) boolean synthetic) {}

  /** How well the fleet reached all riders, with those that the mean wait leaves out. */
  public record Coverage(
      Delays delays,
      Peaks peaks,
      @Meaning(value = ColumnMeanings.ORDERS, unit = "orders") double ordersPerVehicle,
      Losses losses,
      @Meaning(
              value =
                  "The mean over days of the share picked up within `roster.wait-minutes`. A lost"
                      + " rider is not.",
              unit = "fraction")
          double inTimeShare,
      @Meaning(value = ColumnMeanings.REFUSED, unit = "requests") @Nullable Integer refused) {}

  /** What the vehicles earned, shared and charged, and what the recorded ones drove. */
  public record Fleet(
      SummaryBusiness business,
      @Meaning(
              value =
                  "The [recorded fleet's](scenarios.md#the-fleet-as-it-is), on the same rides; null"
                      + " without vehicle ids.",
              unit = "km")
          double driversEmptyKmPerTrip,
      @Meaning(value = "Time on board beyond a direct ride.", unit = "s") double meanDetourS,
      RideSharing sharing,
      EnergyUse energy) {}

  /** Means over the days. */
  public record Means(
      @Meaning(value = "The mean over days, like the next two.", unit = "fraction")
          double servedShare,
      @Meaning(value = "From request to pickup.", unit = "s") double meanWaitS,
      @Meaning(value = "Per served request.", unit = "km") double emptyKmPerTrip) {}

  /** What the verdict goes by. */
  public record Delays(
      @Meaning(value = ColumnMeanings.DELAY, unit = "s") double meanDelayS,
      @Meaning(value = "Delay against `nominal` with a forecast.", unit = "fraction")
          double delayChange,
      @Meaning(value = "The low end of its 95% interval, paired by day.", unit = "fraction")
          double delayChangeLow,
      @Meaning(value = "The high end.", unit = "fraction") double delayChangeHigh) {
    public Change change() {
      return new Change(delayChange, delayChangeLow, delayChangeHigh);
    }
  }

  /** What the mean wait hides. */
  public record Peaks(
      @Meaning(value = "The mean wait over Mondays to Fridays.", unit = "s") double weekdayWaitS,
      @Meaning(value = "The mean over days of the wait's 95th percentile.", unit = "s")
          double p95WaitS,
      @Meaning("The hour of the day whose requests, over all days, had the most delay each.")
          @Nullable Integer worstHour,
      @Meaning(value = "The mean wait in that hour.", unit = "s") double worstHourWaitS,
      @Meaning(value = "The delay in that hour.", unit = "s") double worstHourDelayS,
      @Meaning(
              value = "The mean over days of `replay_metrics.worst_region_hour_delay_s`.",
              unit = "s")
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
