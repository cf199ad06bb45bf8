package org.taxidispatch.core.regions;

import java.io.Serializable;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;

/**
 * A position in the street frame, whose axes run across and along the city's avenues.
 *
 * @param acrossKm the distance from the frame's origin, across the avenues
 * @param alongKm the distance along them
 */
@PublicApi
public record Point(double acrossKm, double alongKm) implements Serializable {
  /** The distance by the street grid. */
  public double kmTo(Point other) {
    return Math.abs(acrossKm - other.acrossKm) + Math.abs(alongKm - other.alongKm);
  }

  /** The distance as the crow flies. */
  @Internal
  public double straightKmTo(Point other) {
    return Math.hypot(acrossKm - other.acrossKm, alongKm - other.alongKm);
  }

  /** The point at a share of the way to another. */
  public Point toward(Point other, double share) {
    return new Point(
        acrossKm + share * (other.acrossKm - acrossKm),
        alongKm + share * (other.alongKm - alongKm));
  }

  /** A number for the square of some side that holds this point. */
  @Internal
  public long cell(double sideKm) {
    return 1_000_000 * (long) Math.floor(acrossKm / sideKm) + (long) Math.floor(alongKm / sideKm);
  }
}
