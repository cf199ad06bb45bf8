package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table _ingest_state: all that is known of one input file. */
public record IngestStateRow(String json) {
  public static final Table<IngestStateRow> TABLE =
      Table.of(IngestStateRow.class, "_ingest_state", "input file", "ingest");
}
