package org.taxidispatch.jobs.store.tables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table replay_hours. */
public record ReplayHourRow(
    @Meaning(ColumnMeanings.POLICY) String policy,
    @Meaning(ColumnMeanings.DATE) LocalDate date,
    @Meaning(
            ColumnMeanings.HOUR + " Requests count where they are made, and legs where they begin.")
        int hour,
    ReplayDayRow.Service service,
    @Meaning(value = ColumnMeanings.DELAY, unit = "s") double meanDelayS,
    Losses losses,
    @Meaning(
            value = "Driven without a rider. The last hour takes what follows midnight.",
            unit = "km")
        double emptyKm,
    @Meaning(value = "To the whole fleet.", unit = "orders") int orders,
    @Meaning(value = "The mean over the hour.", unit = "vehicles") double vehiclesOnDuty,
    @Meaning(value = ColumnMeanings.IN_TIME, unit = "requests") @Nullable Integer inTime) {
  public static final Table<ReplayHourRow> TABLE =
      Table.of(ReplayHourRow.class, "replay_hours", "policy, date and hour", "replay");

  /** The hours of one policy's day. */
  public static List<ReplayHourRow> of(DayResult day) {
    List<ReplayHourRow> rows = new ArrayList<>();
    for (DayResult.Hour hour : day.byHour()) {
      rows.add(
          new ReplayHourRow(
              day.trial().policy(),
              day.trial().date(),
              rows.size(),
              ReplayDayRow.Service.of(hour.service()),
              hour.service().meanDelaySeconds(),
              Losses.of(List.of(hour.service())),
              hour.emptyKm(),
              hour.orders(),
              hour.vehiclesOnDuty(),
              hour.service().inTime()));
    }
    return rows;
  }
}
