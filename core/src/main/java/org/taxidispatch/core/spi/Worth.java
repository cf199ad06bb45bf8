package org.taxidispatch.core.spi;

import java.util.function.ToDoubleFunction;
import org.taxidispatch.core.regions.Point;

/**
 * What a policy thinks a vehicle is worth to later riders, in seconds of their waiting. A matcher
 * may charge for it.
 *
 * @param secondsAt for a vehicle at a place; only differences count
 * @param moveSeconds added for a vehicle on a move, since another must then be ordered in its place
 */
public record Worth(ToDoubleFunction<Point> secondsAt, double moveSeconds) {
  public static final Worth NONE = new Worth(place -> 0, 0);
}
