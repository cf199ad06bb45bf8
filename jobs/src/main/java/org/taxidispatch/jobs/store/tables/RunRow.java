package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table runs. */
public record RunRow(
    @Meaning("Its number.") int run,
    @Meaning("The command that published it.") String command,
    @Meaning("In UTC, as ISO 8601 text.") String startedAt,
    @Meaning("In the same form.") String finishedAt,
    @Meaning("The version of the code.") String codeVersion,
    @Meaning("Its inputs, one a line; for a rollback, the run that it returned to.")
        String inputs) {
  public static final Table<RunRow> TABLE =
      Table.of(RunRow.class, "runs", "run, pruned ones included", "upgrade");
}
