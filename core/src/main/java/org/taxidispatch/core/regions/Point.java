package org.taxidispatch.core.regions;

import java.io.Serializable;

/** A position in the street frame. */
public record Point(double acrossKm, double alongKm) implements Serializable {
  public double kmTo(Point other) {
    return Math.abs(acrossKm - other.acrossKm) + Math.abs(alongKm - other.alongKm);
  }

  /** The point at a share of the way to another. */
  public Point toward(Point other, double share) {
    return new Point(
        acrossKm + share * (other.acrossKm - acrossKm),
        alongKm + share * (other.alongKm - alongKm));
  }

  /** A number for the square of some side that holds this point. */
  public long cell(double sideKm) {
    return 1_000_000 * (long) Math.floor(acrossKm / sideKm) + (long) Math.floor(alongKm / sideKm);
  }
}
