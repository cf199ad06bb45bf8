package org.taxidispatch.core.policy;

import java.util.Optional;
import org.taxidispatch.core.regions.Point;

/**
 * Where one vacant vehicle is to go.
 *
 * @param region its own, if it stays
 * @param station the very place, if the policy chose one
 */
public record Order(int region, Optional<Point> station) {}
