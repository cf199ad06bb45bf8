package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table run_settings. */
public record RunSettingRow(
    @Meaning("The run; see `runs`.") int run,
    @Meaning("A stage whose tables were current in that run, whether or not it ran then.")
        String stage,
    @Meaning("The setting's key.") String setting,
    @Meaning("The value that the stage ran with, as text.") String value) {
  public static final Table<RunSettingRow> TABLE =
      Table.of(RunSettingRow.class, "run_settings", "run, stage and setting", "upgrade");
}
