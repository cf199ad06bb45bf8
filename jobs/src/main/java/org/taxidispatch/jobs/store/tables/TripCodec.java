package org.taxidispatch.jobs.store.tables;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.jobs.runtime.parquet.Cell;
import org.taxidispatch.jobs.runtime.parquet.Codec;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.parquet.Column.Kind;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.runtime.parquet.RowWriter;
import org.taxidispatch.jobs.runtime.parquet.Table;

/**
 * The table {@code trips}. It has hundreds of millions of rows, so they are read into one instance
 * that is refilled.
 */
public record TripCodec() implements Codec<Trip> {
  public static final Table<Trip> TABLE =
      new Table<>("trips", "accepted trip, or row of counts", "ingest", new TripCodec());

  /**
   * Files as they were before the trips that another source holds were taken out. A correction to
   * that source may bring those back.
   */
  public static final Table<Trip> SET_ASIDE =
      new Table<>(
          "_set_aside_trips", "trip of a file that overlaps another", "ingest", new TripCodec());

  public static final Column PICKUP_TIME =
      Kind.TIMESTAMP.named(
          "pickup_time", "On the city's wall clock; for counts, the slot's start.");
  public static final Column DROPOFF_TIME =
      Kind.TIMESTAMP.named(
          "dropoff_time", "On the city's wall clock; null if absent or impossible.");
  private static final Column DURATION_S =
      Kind.INTEGER.named("duration_s", "s", "True elapsed time, also across a clock change.");
  private static final Column PICKUP_LON =
      Kind.DOUBLE.named(
          "pickup_lon", "degrees", "Null if absent or impossible, like the other places.");
  private static final Column PICKUP_LAT =
      Kind.DOUBLE.named("pickup_lat", "degrees", "The pickup's latitude.");
  private static final Column DROPOFF_LON =
      Kind.DOUBLE.named("dropoff_lon", "degrees", "The drop-off's longitude.");
  private static final Column DROPOFF_LAT =
      Kind.DOUBLE.named("dropoff_lat", "degrees", "The drop-off's latitude.");
  private static final Column PICKUP_ZONE =
      Kind.INTEGER.named("pickup_zone", "The zone id that the file gave.");
  private static final Column DROPOFF_ZONE =
      Kind.INTEGER.named("dropoff_zone", "The zone id that the file gave.");
  public static final Column VEHICLE =
      Kind.BIGINT.named(
          "vehicle", "The vehicle's id if it is a number, and otherwise a hash of it.");
  public static final Column PASSENGERS =
      Kind.INTEGER.named("passengers", "riders", "The size of the party.");
  public static final Column TRIPS =
      Kind.INTEGER.named("trips", "trips", "1, or the count in a row of counts.");
  private static final Column EMPTY_KM_BEFORE =
      Kind.DOUBLE.named(
          "empty_km_before",
          "km",
          "Driven empty since the last trip, or since the trace was silent; traces only.");

  private static final Column BOOKING_TIME =
      Kind.TIMESTAMP.named(
          "booking_time", "When it was booked; null if that is absent, or after the pickup.");
  private static final Column NEEDS =
      Kind.VARCHAR.named("needs", "What the party needs of its vehicle, joined by `;`.");

  private static final Column FARE =
      Kind.DOUBLE.named("fare", "money", "What the rider paid; null unless it is above zero.");
  private static final Column EMPTY_S_BEFORE =
      Kind.INTEGER.named("empty_s_before", "s", "The time in which `empty_km_before` was driven.");
  private static final Column TRACED_KM =
      Kind.DOUBLE.named("traced_km", "km", "Driven with the rider; traces only.");
  private static final Column EMPTY_KM_AFTER =
      Kind.DOUBLE.named(
          "empty_km_after",
          "km",
          "Driven empty until the next trip, or until the trace is silent.");
  private static final Column EMPTY_S_AFTER =
      Kind.INTEGER.named("empty_s_after", "s", "The time that this took.");

  /** Some columns, with those that say nothing of where and when a ride went. */
  public static Set<Column> detailsAnd(Column... others) {
    return Set.copyOf(
        Stream.concat(
                Stream.of(others),
                Stream.of(
                    EMPTY_KM_BEFORE,
                    BOOKING_TIME,
                    NEEDS,
                    FARE,
                    EMPTY_S_BEFORE,
                    TRACED_KM,
                    EMPTY_KM_AFTER,
                    EMPTY_S_AFTER))
            .toList());
  }

  @Override
  public List<Column> columns() {
    return List.of(
        PICKUP_TIME,
        DROPOFF_TIME,
        DURATION_S,
        PICKUP_LON,
        PICKUP_LAT,
        DROPOFF_LON,
        DROPOFF_LAT,
        PICKUP_ZONE,
        DROPOFF_ZONE,
        VEHICLE,
        PASSENGERS,
        TRIPS,
        EMPTY_KM_BEFORE,
        BOOKING_TIME,
        NEEDS,
        FARE,
        EMPTY_S_BEFORE,
        TRACED_KM,
        EMPTY_KM_AFTER,
        EMPTY_S_AFTER);
  }

  @Override
  public void write(Trip trip, RowWriter row) {
    row.time(trip.pickupSecond);
    if (trip.isTimed()) {
      row.time(trip.dropoffSecond);
    } else {
      row.absent();
    }
    row.integerIfKnown(trip.durationSeconds)
        .number(trip.pickupLon)
        .number(trip.pickupLat)
        .number(trip.dropoffLon)
        .number(trip.dropoffLat)
        .integerIfKnown(trip.pickupZone)
        .integerIfKnown(trip.dropoffZone);
    if (trip.vehicle == Trip.NONE) {
      row.absent();
    } else {
      row.bigint(trip.vehicle);
    }
    row.integerIfKnown(trip.passengers).integer(trip.count).number(trip.emptyKmBefore);
    if (trip.bookingSecond == Trip.NONE) {
      row.absent();
    } else {
      row.time(trip.bookingSecond);
    }
    row.text(trip.needs.isEmpty() ? null : trip.needs);
    row.number(trip.fare)
        .integerIfKnown(trip.emptySecondsBefore)
        .number(trip.tracedKm)
        .number(trip.emptyKmAfter)
        .integerIfKnown(trip.emptySecondsAfter);
  }

  @Override
  public Supplier<Trip> bind(RowReader rows) {
    Cell pickupTime = rows.cell(PICKUP_TIME.name());
    Cell dropoffTime = rows.cell(DROPOFF_TIME.name());
    Cell duration = rows.cell(DURATION_S.name());
    Cell pickupLon = rows.cell(PICKUP_LON.name());
    Cell pickupLat = rows.cell(PICKUP_LAT.name());
    Cell dropoffLon = rows.cell(DROPOFF_LON.name());
    Cell dropoffLat = rows.cell(DROPOFF_LAT.name());
    Cell pickupZone = rows.cell(PICKUP_ZONE.name());
    Cell dropoffZone = rows.cell(DROPOFF_ZONE.name());
    Cell vehicle = rows.cell(VEHICLE.name());
    Cell passengers = rows.cell(PASSENGERS.name());
    Cell trips = rows.cell(TRIPS.name());
    Cell emptyKmBefore = rows.cell(EMPTY_KM_BEFORE.name());
    Cell bookingTime = rows.cellOrNulls(BOOKING_TIME.name(), BOOKING_TIME.kind());
    Cell needs = rows.cellOrNulls(NEEDS.name(), NEEDS.kind());
    Cell fare = rows.cellOrNulls(FARE.name(), FARE.kind());
    Cell emptySecondsBefore = rows.cellOrNulls(EMPTY_S_BEFORE.name(), EMPTY_S_BEFORE.kind());
    Cell tracedKm = rows.cellOrNulls(TRACED_KM.name(), TRACED_KM.kind());
    Cell emptyKmAfter = rows.cellOrNulls(EMPTY_KM_AFTER.name(), EMPTY_KM_AFTER.kind());
    Cell emptySecondsAfter = rows.cellOrNulls(EMPTY_S_AFTER.name(), EMPTY_S_AFTER.kind());
    Trip trip = new Trip();
    return () -> {
      trip.pickupSecond = pickupTime.second();
      trip.dropoffSecond = dropoffTime.isNull() ? Trip.NONE : dropoffTime.second();
      trip.durationSeconds = duration.integer();
      trip.pickupLon = pickupLon.number();
      trip.pickupLat = pickupLat.number();
      trip.dropoffLon = dropoffLon.number();
      trip.dropoffLat = dropoffLat.number();
      trip.pickupZone = pickupZone.integer();
      trip.dropoffZone = dropoffZone.integer();
      trip.vehicle = vehicle.isNull() ? Trip.NONE : vehicle.bigint();
      trip.passengers = passengers.integer();
      trip.count = trips.integer();
      trip.emptyKmBefore = emptyKmBefore.number();
      trip.bookingSecond = bookingTime.isNull() ? Trip.NONE : bookingTime.second();
      trip.needs = needs.text();
      trip.fare = fare.number();
      trip.emptySecondsBefore = emptySecondsBefore.integer();
      trip.tracedKm = tracedKm.number();
      trip.emptyKmAfter = emptyKmAfter.number();
      trip.emptySecondsAfter = emptySecondsAfter.integer();

      return trip;
    };
  }
}
