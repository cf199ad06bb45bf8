package org.taxidispatch.core.regions;

import java.io.Serializable;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;

/**
 * A part of the city.
 *
 * @param id its id in the tables, which for a zone is the zone's id
 * @param zoneId that id as the file of zones has it. Text and long numbers are hashed for {@code
 *     id}, and only this shows them.
 * @param name the zone's name, or its place in the grid
 * @param lon the longitude of its centre
 * @param lat the latitude of its centre
 * @param areaKm2 its area
 */
@PublicApi
public record Region(
    int id,
    String zoneId,
    String name,
    double lon,
    double lat,
    @Internal double acrossKm,
    @Internal double alongKm,
    double areaKm2,
    @Internal Geometry shape)
    implements Serializable {
  @Internal
  public Region {}

  /** Street distance between centres. */
  public double kmTo(Region other) {
    return Math.abs(acrossKm - other.acrossKm) + Math.abs(alongKm - other.alongKm);
  }

  /**
   * The usual length of a trip. Inside one region, that is the mean street distance in a square of
   * its area.
   */
  @Internal
  public double tripKmTo(Region other) {
    return id == other.id ? 2 * Math.sqrt(areaKm2) / 3 : kmTo(other);
  }

  @Internal
  public static double[][] distancesKm(List<Region> regions) {
    return regions.stream()
        .map(from -> regions.stream().mapToDouble(from::kmTo).toArray())
        .toArray(double[][]::new);
  }

  /** Its centre in the street frame. */
  public Point centre() {
    return new Point(acrossKm, alongKm);
  }
}
