package org.taxidispatch.core.learning.travel;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;

/**
 * A recorded trip between two regions, given by their indices. An end that was recorded only by its
 * zone has no position.
 */
public record TimedTrip(
    String dayType,
    int secondOfDay,
    int origin,
    int destination,
    @Nullable Point from,
    @Nullable Point to,
    int seconds)
    implements Serializable {
  /** A shorter trip is mostly the meter being started and stopped. */
  public static final int LEAST_SECONDS = 60;

  /** A longer trip is mostly a meter that was left running. */
  public static final int MOST_SECONDS = 3 * 3600;

  /** Traffic seldom makes a drive take this many times the usual time, and so much longer. */
  private static final double ROUNDABOUT_FACTOR = 2.5;

  private static final int ROUNDABOUT_SECONDS = 120;

  /**
   * Whether a ride took so much longer than the drive between its ends that it cannot have gone
   * straight there, as on a round trip or an errand.
   */
  public static boolean isRoundabout(double recordedSeconds, double driveSeconds) {
    return recordedSeconds > ROUNDABOUT_FACTOR * driveSeconds
        && recordedSeconds > driveSeconds + ROUNDABOUT_SECONDS;
  }

  public int hour() {
    return HourOfDay.at(secondOfDay);
  }

  public boolean hasPositions() {
    return from != null && to != null;
  }

  /** Its position, or else its region's centre. */
  Point start(List<Region> regions) {
    return from != null ? from : regions.get(origin).centre();
  }

  Point end(List<Region> regions) {
    return to != null ? to : regions.get(destination).centre();
  }

  /** Its street distance, or else that of a typical trip between its regions. */
  public double km(List<Region> regions) {
    return from != null && to != null
        ? from.kmTo(to)
        : Paces.typicalKm(regions.get(origin), regions.get(destination));
  }
}
