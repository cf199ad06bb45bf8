package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table evaluate_sweep_metrics. */
public record EvaluateSweepRow(
    @Meaning("The setting that was varied.") String setting,
    @Meaning("Its value, as typed.") String value,
    PolicySummaryRow summary) {
  public static final Table<EvaluateSweepRow> TABLE =
      Table.of(
          EvaluateSweepRow.class,
          "evaluate_sweep_metrics",
          "value and policy; changes are at the same value",
          "sweep --by evaluate");
}
