package org.taxidispatch.jobs.inputs.rows;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.foundations.trips.Field;
import org.taxidispatch.core.foundations.trips.Trip;

/** The row that a reader is at. {@code get} gives it as text, for the examples in messages. */
public interface RawRow extends Supplier<String> {
  /** Stands for a time, id or whole number that the row does not have. */
  long ABSENT = Trip.NONE;

  /** Stands for a time or whole number that cannot be read. */
  long UNREADABLE = ABSENT + 1;

  /** Next to no hash lies between 0 and this, so such an id is taken to stand for itself. */
  long MOST_PLAIN_ID = 1_000_000_000_000L;

  /** A stamp as {@link CityClock} makes them. */
  long time(Field field);

  /** NaN if absent, and infinite if unreadable. */
  double degrees(Field field);

  long whole(Field field);

  /** Empty if absent. */
  String text(Field field);

  long vehicle();

  /** The vehicle's id as it is written, if that may have been hashed and no earlier row had it. */
  @Nullable String newVehicleName(long id);

  /** Below zero for a refund, and NaN if it is absent or unreadable. */
  double fare();
}
