package org.taxidispatch.jobs.read;

import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.trips.Slots;

/** The positions and times that can be real. */
final class CityBounds {
  private final ReadOptions options;
  private final double lonRadius;
  private final double latRadius;
  private final long firstSecond;
  private final long endSecond;

  CityBounds(ReadOptions options) {
    this.options = options;
    latRadius = options.radiusKm() / StreetFrame.KM_PER_DEGREE;
    lonRadius = latRadius / Math.cos(Math.toRadians(options.cityLat()));
    firstSecond = options.earliest().toEpochDay() * Slots.DAY_SECONDS;
    endSecond = (options.latest().toEpochDay() + 1) * Slots.DAY_SECONDS;
  }

  boolean holds(long wallSecond) {
    return wallSecond >= firstSecond && wallSecond < endSecond;
  }

  /** What is wrong with a position, as if it were a pickup's; null if nothing is. */
  @Nullable Reason fault(double lon, double lat) {
    if (lon == 0 || lat == 0) {
      return Reason.ZERO_COORDINATES;
    }
    if (Math.abs(lon - options.cityLon()) <= lonRadius
        && Math.abs(lat - options.cityLat()) <= latRadius) {
      return null;
    }
    if (Double.isInfinite(lon) || Double.isInfinite(lat)) {
      return Reason.BAD_PICKUP_PLACE;
    }
    return Double.isNaN(lon) || Double.isNaN(lat)
        ? Reason.NO_PICKUP_PLACE
        : Reason.PICKUP_FAR_FROM_CITY;
  }

  /** What is wrong with a zone id; null if nothing is. */
  @Nullable Reason fault(long zone) {
    if (zone < 0) {
      return zone == RawRow.ABSENT ? Reason.NO_PICKUP_PLACE : Reason.BAD_PICKUP_PLACE;
    }
    for (int unknown : options.unknownZones()) {
      if (zone == unknown) {
        return Reason.UNKNOWN_ZONE;
      }
    }
    return null;
  }
}
