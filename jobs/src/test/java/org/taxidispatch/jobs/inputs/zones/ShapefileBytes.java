package org.taxidispatch.jobs.inputs.zones;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.locationtech.jts.geom.Coordinate;

/**
 * Lays out a small shapefile byte by byte, as ESRI's technical description gives it, so that the
 * reader is tested without other data.
 */
public final class ShapefileBytes {
  /**
   * The projection of the TLC's own taxi_zones.prj: New York's Long Island state plane, in US feet.
   */
  static final String STATE_PLANE =
      "PROJCS[\"NAD_1983_StatePlane_New_York_Long_Island_FIPS_3104_Feet\","
          + " GEOGCS[\"GCS_North_American_1983\", DATUM[\"D_North_American_1983\","
          + " SPHEROID[\"GRS_1980\",6378137.0,298.257222101]], PRIMEM[\"Greenwich\",0.0],"
          + " UNIT[\"Degree\",0.0174532925199433]], PROJECTION[\"Lambert_Conformal_Conic\"],"
          + " PARAMETER[\"False_Easting\",984250.0], PARAMETER[\"False_Northing\",0.0],"
          + " PARAMETER[\"Central_Meridian\",-74.0],"
          + " PARAMETER[\"Standard_Parallel_1\",40.66666666666666],"
          + " PARAMETER[\"Standard_Parallel_2\",41.03333333333333],"
          + " PARAMETER[\"Latitude_Of_Origin\",40.16666666666666],"
          + " UNIT[\"Foot_US\",0.3048006096012192]]";

  private static final List<String> FIELDS = List.of("LocationID", "zone", "borough");
  private static final int FIELD_WIDTH = 20;

  /** A zone without rings is a null shape. */
  record Zone(int id, String name, String borough, List<List<Coordinate>> rings) {}

  private ShapefileBytes() {}

  /** The parts of a shapefile of one zone with a hole, by name. */
  public static Map<String, byte[]> oneZone() {
    List<Zone> zones =
        List.of(
            new Zone(
                4,
                "Park",
                "Manhattan",
                List.of(square(990_000, 210_000, 900), hole(990_100, 210_100, 100))));
    return new TreeMap<>(
        Map.of(
            "zones.shp",
            shp(zones),
            "zones.dbf",
            dbf(zones),
            "zones.prj",
            STATE_PLANE.getBytes(UTF_8)));
  }

  /** A square as an outline, which runs clockwise. */
  static List<Coordinate> square(double left, double bottom, double side) {
    return List.of(
        new Coordinate(left, bottom),
        new Coordinate(left, bottom + side),
        new Coordinate(left + side, bottom + side),
        new Coordinate(left + side, bottom),
        new Coordinate(left, bottom));
  }

  static List<Coordinate> hole(double left, double bottom, double side) {
    List<Coordinate> ring = new ArrayList<>(square(left, bottom, side));
    Collections.reverse(ring);
    return ring;
  }

  static byte[] shp(List<Zone> zones) {
    ByteBuffer file = ByteBuffer.allocate(1 << 14).putInt(9994).position(100);
    for (int i = 0; i < zones.size(); i++) {
      ByteBuffer shape = polygon(zones.get(i).rings());
      file.putInt(i + 1).putInt(shape.remaining() / 2).put(shape);
    }
    file.putInt(24, file.position() / 2);
    return Arrays.copyOf(file.array(), file.position());
  }

  private static ByteBuffer polygon(List<List<Coordinate>> rings) {
    ByteBuffer shape = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
    if (rings.isEmpty()) {
      return shape.putInt(0).flip();
    }
    shape
        .putInt(5)
        .position(36)
        .putInt(rings.size())
        .putInt(rings.stream().mapToInt(List::size).sum());
    int start = 0;
    for (List<Coordinate> ring : rings) {
      shape.putInt(start);
      start += ring.size();
    }
    rings.stream()
        .flatMap(List::stream)
        .forEach(point -> shape.putDouble(point.x).putDouble(point.y));
    return shape.flip();
  }

  static byte[] dbf(List<Zone> zones) {
    int headerBytes = 32 * (FIELDS.size() + 1) + 1;
    int rowBytes = 1 + FIELDS.size() * FIELD_WIDTH;
    ByteBuffer file =
        ByteBuffer.allocate(headerBytes + zones.size() * rowBytes).order(ByteOrder.LITTLE_ENDIAN);
    file.put((byte) 3)
        .putInt(4, zones.size())
        .putChar(8, (char) headerBytes)
        .putChar(10, (char) rowBytes);
    for (int i = 0; i < FIELDS.size(); i++) {
      int at = 32 * (i + 1);
      file.put(at, FIELDS.get(i).getBytes(UTF_8))
          .put(at + 11, (byte) 'C')
          .put(at + 16, (byte) FIELD_WIDTH);
    }
    file.position(headerBytes - 1).put((byte) 0x0D);
    for (Zone zone : zones) {
      file.put(" %20d%-20s%-20s".formatted(zone.id(), zone.name(), zone.borough()).getBytes(UTF_8));
    }
    return file.array();
  }
}
