package org.taxidispatch.jobs.inputs.traces;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.trips.Field;
import org.taxidispatch.jobs.inputs.rows.CityBounds;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.RowHandler;

/** Gathers the GPS fixes of a whole fleet, in any order, and then finds each vehicle's trips. */
public final class FleetFixes implements RowHandler {
  private final ReadOptions options;
  private final CityClock clock;
  private final RowCounter counter;
  private final CityBounds bounds;
  private final long unnamedVehicle;
  private final String unnamedVehicleName;

  /** By vehicle, three numbers for each fix. Objects would take twice the memory. */
  private final Long2ObjectOpenHashMap<LongArrayList> byVehicle = new Long2ObjectOpenHashMap<>();

  private int fixes;

  /** Rows without a vehicle belong to the given one. */
  public FleetFixes(
      ReadOptions options,
      CityClock clock,
      RowCounter counter,
      long unnamedVehicle,
      String itsName) {
    unnamedVehicleName = itsName;
    this.options = options;
    this.clock = clock;
    this.counter = counter;
    this.unnamedVehicle = unnamedVehicle;
    bounds = new CityBounds(options);
  }

  @Override
  public void check(RawRow row, long stamp) {
    counter.countRow();
    double lon = row.degrees(Field.PICKUP_LON);
    double lat = row.degrees(Field.PICKUP_LAT);
    Optional<Boolean> occupied = Occupancy.of(row.text(Field.OCCUPIED), options);
    Reason fault =
        stamp <= RawRow.UNREADABLE || occupied.isEmpty()
            ? Reason.BAD_FIX
            : bounds.holds(clock.wallSecond(stamp))
                ? bounds.fault(lon, lat)
                : Reason.DATE_OUT_OF_RANGE;
    if (fault != null) {
      counter.note(fault, row);
      return;
    }
    long vehicle = row.vehicle();
    counter.noteVehicle(vehicle, row.newVehicleName(vehicle));
    LongArrayList own =
        byVehicle.computeIfAbsent(
            vehicle == RawRow.ABSENT ? unnamedVehicle : vehicle, id -> new LongArrayList(3));
    own.add(stamp << 1 | (occupied.orElseThrow() ? 1 : 0));
    own.add(Double.doubleToLongBits(lon));
    own.add(Double.doubleToLongBits(lat));
    if (++fixes > Limits.FLEET_FIXES
        || own.size() > 3 * Limits.TRACE_FIXES
        || byVehicle.size() > Limits.SIDE_ROWS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "it is past the limit of %,d fixes, %,d of one vehicle, or %,d vehicles; split it by"
                  + " vehicle or by day, and check ingest.columns.vehicle.",
              Limits.FLEET_FIXES,
              Limits.TRACE_FIXES,
              Limits.SIDE_ROWS));
    }
  }

  @Override
  public void finish() {
    if (byVehicle.containsKey(unnamedVehicle)) {
      counter.noteVehicle(unnamedVehicle, unnamedVehicleName);
    }
    TraceTrips trips = new TraceTrips(options, clock, counter);
    for (long vehicle : byVehicle.keySet().longStream().sorted().toArray()) {
      LongArrayList own = byVehicle.remove(vehicle);
      trips.extract(
          IntStream.range(0, own.size() / 3)
              .mapToObj(
                  i ->
                      new TraceTrips.Fix(
                          own.getLong(3 * i) >> 1,
                          Double.longBitsToDouble(own.getLong(3 * i + 1)),
                          Double.longBitsToDouble(own.getLong(3 * i + 2)),
                          (own.getLong(3 * i) & 1) == 1))
              .toList(),
          vehicle);
    }
  }
}
