package org.taxidispatch.jobs.store.tables;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table ingest_files. */
public record IngestFileRow(
    @Meaning(ColumnMeanings.FILE) String file,
    @Meaning("The family of files that its columns belong to.") String layout,
    @Meaning("`read`, `duplicate` or `skipped`.") String status,
    Rows rows,
    @Meaning(value = "The trips that the accepted rows stand for.", unit = "trips") long trips,
    Dates dates,
    @Meaning(value = "The file's size.", unit = "bytes") long bytes,
    @Meaning(ColumnMeanings.SYNTHETIC) boolean synthetic,
    @Meaning("Why it was skipped, or which file it repeats.") @Nullable String message,
    @Meaning("How its times were put on the wall clock, such as `none` or `from-utc`.")
        @Nullable String timeConversion) {
  public static final Table<IngestFileRow> TABLE =
      Table.of(IngestFileRow.class, "ingest_files", "input file", "ingest");

  /** The days that the file spans. */
  public record Dates(
      @Meaning("The earliest accepted pickup.") @Nullable LocalDate firstDate,
      @Meaning("The latest accepted pickup.") @Nullable LocalDate lastDate) {}

  /** What became of the file's rows. */
  public record Rows(
      @Meaning(
              value = "Accepted plus rejected. Blank lines, titles and headers are no rows.",
              unit = "rows")
          long rowsRead,
      @Meaning(value = "Rows that were used.", unit = "rows") long rowsAccepted,
      @Meaning(value = "The sum of the file's rows in `ingest_rejects`.", unit = "rows")
          long rowsRejected) {}
}
