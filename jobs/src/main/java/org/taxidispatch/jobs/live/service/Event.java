package org.taxidispatch.jobs.live.service;

import java.io.Serializable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.inputs.side.FleetFile;

/** Something that a fleet tells the service. Its id is that of its vehicle or its request. */
public sealed interface Event {
  String id();

  Instant time();

  /** Where a vehicle is, and what it does. */
  record Report(Instant time, FleetFile.VehicleRow row, boolean onDuty) implements Event {
    @Override
    public String id() {
      return row.id();
    }
  }

  /**
   * A party asks for a ride. A destination that is not known is NaN, and the vehicle is one that is
   * on its way already.
   */
  record Call(
      String id,
      Instant time,
      double lon,
      double lat,
      double toLon,
      double toLat,
      int party,
      @Nullable String vehicle)
      implements Event, Serializable {}

  /** A party got in. Without a vehicle, it was the one that had the order. */
  record Pickup(String id, Instant time, @Nullable String vehicle) implements Event {}

  /** A party got out, at its destination unless a place is given. */
  record Dropoff(String id, Instant time, double lon, double lat) implements Event {}

  /** A party no longer wants its ride. */
  record Cancel(String id, Instant time) implements Event {}

  /** The time has come for a round. */
  record Tick(String id, Instant time) implements Event {}
}
