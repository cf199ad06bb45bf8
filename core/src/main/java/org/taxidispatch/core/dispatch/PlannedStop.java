package org.taxidispatch.core.dispatch;

import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.regions.Point;

/**
 * Where and when a vehicle is to pick a party up, to drop it off, or to start charging. The request
 * is null for a charge.
 */
public record PlannedStop(Kind kind, @Nullable Request request, Point place, double second) {
  /** What is done there. */
  public enum Kind {
    PICKUP,
    DROPOFF,
    CHARGE
  }
}
