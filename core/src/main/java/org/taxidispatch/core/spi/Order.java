package org.taxidispatch.core.spi;

import java.util.Optional;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.regions.Point;

/**
 * Where one vacant vehicle is to go.
 *
 * @param region an index into {@link Situation#regions}; the vehicle's own region, if it stays
 * @param station the place inside that region, if the policy chose one; a vehicle that stays in its
 *     region ignores it
 */
@PublicApi
public record Order(int region, Optional<Point> station) {
  /** An order to go anywhere in a region. */
  public static Order to(int region) {
    return new Order(region, Optional.empty());
  }
}
