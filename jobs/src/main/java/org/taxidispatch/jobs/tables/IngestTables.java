package org.taxidispatch.jobs.tables;

import static org.taxidispatch.jobs.parquet.Column.Kind.BIGINT;
import static org.taxidispatch.jobs.parquet.Column.Kind.DATE;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;
import static org.taxidispatch.jobs.parquet.Column.Kind.TIMESTAMP;
import static org.taxidispatch.jobs.parquet.Column.Kind.VARCHAR;

import org.taxidispatch.jobs.parquet.Table;

/** The tables that {@code ingest} writes. */
public final class IngestTables {
  public static final Table TRIPS =
      Table.of(
          "trips",
          "accepted trip, or row of counts",
          "ingest",
          TIMESTAMP.named("pickup_time", "On the city's wall clock; for counts, the slot's start."),
          TIMESTAMP.named(
              "dropoff_time", "On the city's wall clock; null if absent or impossible."),
          INTEGER.named("duration_s", "s", "True elapsed time, also across a clock change."),
          DOUBLE.named(
              "pickup_lon", "degrees", "Null if absent or impossible, like the other places."),
          DOUBLE.named("pickup_lat", "degrees", "The pickup's latitude."),
          DOUBLE.named("dropoff_lon", "degrees", "The drop-off's longitude."),
          DOUBLE.named("dropoff_lat", "degrees", "The drop-off's latitude."),
          INTEGER.named("pickup_zone", "The zone id that the file gave."),
          INTEGER.named("dropoff_zone", "The zone id that the file gave."),
          BIGINT.named(
              "vehicle", "The vehicle's id if it is a number, and otherwise a hash of it."),
          INTEGER.named("passengers", "riders", "The size of the party."),
          INTEGER.named("trips", "trips", "1, or the count in a row of counts."),
          DOUBLE.named("empty_km_before", "km", "Driven empty since the last trip; traces only."));

  public static final Table FILES =
      Table.of(
          "ingest_files",
          "input file",
          "ingest",
          Columns.FILE,
          VARCHAR.named("layout", "The family of files that its columns belong to."),
          VARCHAR.named("status", "`read`, `duplicate` or `skipped`."),
          BIGINT.named(
              "rows_read",
              "rows",
              "Accepted plus rejected. Blank lines, titles and headers are no rows."),
          BIGINT.named("rows_accepted", "rows", "Rows that were used."),
          BIGINT.named("rows_rejected", "rows", "The sum of the file's rows in `ingest_rejects`."),
          BIGINT.named("trips", "trips", "The trips that the accepted rows stand for."),
          DATE.named("first_date", "The earliest accepted pickup."),
          DATE.named("last_date", "The latest accepted pickup."),
          BIGINT.named("bytes", "bytes", "The file's size."),
          Columns.SYNTHETIC,
          VARCHAR.named("message", "Why it was skipped, or which file it repeats."));

  public static final Table REJECTS =
      findings("ingest_rejects", "file and reason for rejecting rows");
  public static final Table REPAIRS =
      findings("ingest_repairs", "file and reason for clearing part of an accepted row");

  public static final Table STATE =
      Table.of(
          "_ingest_state",
          "input file",
          "ingest",
          VARCHAR.named("json", "All that is known of the file."));

  private IngestTables() {}

  private static Table findings(String name, String grain) {
    return Table.of(
        name,
        grain,
        "ingest",
        Columns.FILE,
        VARCHAR.named("reason", "See [your own data](data.md#reasons)."),
        BIGINT.named("row_count", "rows", "How many rows."),
        VARCHAR.named("examples", "Up to three of them, one a line."));
  }
}
