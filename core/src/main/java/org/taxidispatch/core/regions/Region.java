package org.taxidispatch.core.regions;

import java.io.Serializable;
import java.util.List;
import org.locationtech.jts.geom.Geometry;

/** A part of the city, with its centre in degrees and in the street frame. */
public record Region(
    int id,
    String name,
    double lon,
    double lat,
    double acrossKm,
    double alongKm,
    double areaKm2,
    Geometry shape)
    implements Serializable {
  /** Street distance between centres. */
  public double kmTo(Region other) {
    return Math.abs(acrossKm - other.acrossKm) + Math.abs(alongKm - other.alongKm);
  }

  /**
   * The usual length of a trip. Inside one region, that is the mean street distance in a square of
   * its area.
   */
  public double tripKmTo(Region other) {
    return id == other.id ? 2 * Math.sqrt(areaKm2) / 3 : kmTo(other);
  }

  public static double[][] distancesKm(List<Region> regions) {
    return regions.stream()
        .map(from -> regions.stream().mapToDouble(from::kmTo).toArray())
        .toArray(double[][]::new);
  }

  public Point centre() {
    return new Point(acrossKm, alongKm);
  }
}
