package org.taxidispatch.jobs.store.tables;

import java.time.LocalDate;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table drift. */
public record DriftRow(
    @Meaning("The run that saw it.") int run,
    @Meaning("The last date with data in that run.") LocalDate date,
    @Meaning("`volume`, `coverage`, or a threshold such as `soc-gamma1`.") String measure,
    @Meaning("Usual pickups a day, the promised coverage, or the old sets' mean threshold.")
        double expected,
    @Meaning("The same on the new days, or in the new sets.") double observed,
    @Meaning(value = "Observed over expected, less 1.", unit = "fraction") double change,
    @Meaning("Whether the change passed `nightly.max-drift`.") boolean warned) {
  public static final Table<DriftRow> TABLE =
      Table.of(DriftRow.class, "drift", "night and measure", "nightly");
}
