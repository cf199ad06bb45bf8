package org.taxidispatch.jobs.generate;

import static org.taxidispatch.jobs.parquet.Column.Kind.BIGINT;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;
import static org.taxidispatch.jobs.parquet.Column.Kind.TIMESTAMP;
import static org.taxidispatch.jobs.parquet.Column.Kind.VARCHAR;

import java.io.IOException;
import java.io.OutputStream;
import org.taxidispatch.core.synthetic.SyntheticCity;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.parquet.Table;

/** Writes the medallion layout's trip columns as Parquet. */
record MedallionParquet(RowWriter rows) implements TripOutput {
  private static final Table LAYOUT =
      Table.of(
          "trip_data",
          "trip",
          "generate",
          BIGINT.named("medallion", ""),
          VARCHAR.named("vendor_id", ""),
          TIMESTAMP.named("pickup_datetime", ""),
          TIMESTAMP.named("dropoff_datetime", ""),
          INTEGER.named("passenger_count", ""),
          INTEGER.named("trip_time_in_secs", ""),
          DOUBLE.named("pickup_longitude", ""),
          DOUBLE.named("pickup_latitude", ""),
          DOUBLE.named("dropoff_longitude", ""),
          DOUBLE.named("dropoff_latitude", ""));

  MedallionParquet(OutputStream out) throws IOException {
    this(new RowWriter(LAYOUT, out));
  }

  @Override
  public void write(Trip trip) {
    rows.bigint(trip.vehicle)
        .text(SyntheticCity.VENDOR)
        .time(trip.pickupSecond)
        .time(trip.dropoffSecond)
        .integer(trip.passengers)
        .integer(trip.durationSeconds)
        .number(trip.pickupLon)
        .number(trip.pickupLat)
        .number(trip.dropoffLon)
        .number(trip.dropoffLat)
        .endRow();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
