package org.taxidispatch.jobs.tables;

import java.io.IOException;
import java.util.function.Consumer;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowReader;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.StoreFiles;

/** Trips as rows of their table. */
public final class TripRows {
  private TripRows() {}

  public static void write(RowWriter rows, Trip trip) {
    rows.time(trip.pickupSecond);
    if (trip.isTimed()) {
      rows.time(trip.dropoffSecond);
    } else {
      rows.absent();
    }
    rows.integerIfKnown(trip.durationSeconds)
        .number(trip.pickupLon)
        .number(trip.pickupLat)
        .number(trip.dropoffLon)
        .number(trip.dropoffLat)
        .integerIfKnown(trip.pickupZone)
        .integerIfKnown(trip.dropoffZone);
    if (trip.vehicle == Trip.NONE) {
      rows.absent();
    } else {
      rows.bigint(trip.vehicle);
    }
    rows.integerIfKnown(trip.passengers).integer(trip.count).number(trip.emptyKmBefore).endRow();
  }

  /** Hands each trip to the sink, in one instance that is refilled. */
  public static void read(StoreFiles store, DataFile file, Consumer<Trip> sink) throws IOException {
    store.read(file, rows -> read(rows, sink));
  }

  private static void read(RowReader rows, Consumer<Trip> sink) throws IOException {
    Cell[] cells =
        IngestTables.TRIPS.columns().stream()
            .map(column -> rows.cell(column.name()))
            .toArray(Cell[]::new);
    Trip trip = new Trip();
    while (rows.next()) {
      trip.pickupSecond = cells[0].second();
      trip.dropoffSecond = cells[1].isNull() ? Trip.NONE : cells[1].second();
      trip.durationSeconds = cells[2].integer();
      trip.pickupLon = cells[3].number();
      trip.pickupLat = cells[4].number();
      trip.dropoffLon = cells[5].number();
      trip.dropoffLat = cells[6].number();
      trip.pickupZone = cells[7].integer();
      trip.dropoffZone = cells[8].integer();
      trip.vehicle = cells[9].isNull() ? Trip.NONE : cells[9].bigint();
      trip.passengers = cells[10].integer();
      trip.count = cells[11].integer();
      trip.emptyKmBefore = cells[12].number();
      sink.accept(trip);
    }
  }
}
