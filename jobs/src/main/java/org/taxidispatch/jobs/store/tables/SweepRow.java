package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table sweep_metrics. */
public record SweepRow(
    @Meaning("The setting that was varied.") String setting,
    @Meaning("Its value, as typed.") String value,
    ReplaySummaryRow summary) {
  public static final Table<SweepRow> TABLE =
      Table.of(
          SweepRow.class,
          "sweep_metrics",
          "value, policy and kind of demand; changes are at the same value",
          "sweep");
}
