package org.taxidispatch.core.spi;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;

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

  /** The same order without its station, if that lies too far outside its region to be allowed. */
  @Internal
  public Order keptInside(List<Region> regions) {
    return new Order(
        region, station.filter(place -> MoveChecks.isNear(place, regions.get(region))));
  }
}
