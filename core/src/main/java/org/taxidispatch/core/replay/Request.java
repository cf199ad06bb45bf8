package org.taxidispatch.core.replay;

import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.regions.Point;

/**
 * A party that wants a ride, from a second of the day.
 *
 * @param exit null unless the ride leaves the regions
 */
public record Request(int second, Point from, Point to, int party, @Nullable Exit exit) {
  /**
   * Where a ride leaves the regions, and the drive from there to its end. The way back is as long.
   */
  public record Exit(Point gate, double seconds, double km) {}

  public Request(int second, Point from, Point to, int party) {
    this(second, from, to, party, null);
  }
}
