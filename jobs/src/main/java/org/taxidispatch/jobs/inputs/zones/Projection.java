package org.taxidispatch.jobs.inputs.zones;

import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.taxidispatch.core.InputException;

/**
 * Turns a shapefile's coordinates to degrees, by its .prj file. The datum is taken as WGS 84, which
 * NAD 83 is to about a metre.
 */
final class Projection {
  private static final String NUMBER = "\\s*([-+.\\dEe]+)";
  private static final Map<String, String> METHODS =
      Map.of(
          "lambert_conformal_conic",
          "lcc",
          "lambert_conformal_conic_2sp",
          "lcc",
          "transverse_mercator",
          "tmerc");
  private static final Map<String, String> PARAMETERS =
      Map.of(
          "false_easting",
          "x_0",
          "false_northing",
          "y_0",
          "central_meridian",
          "lon_0",
          "standard_parallel_1",
          "lat_1",
          "standard_parallel_2",
          "lat_2",
          "latitude_of_origin",
          "lat_0",
          "scale_factor",
          "k_0");

  private Projection() {}

  static UnaryOperator<Coordinate> toDegrees(String wellKnownText) {
    String text = wellKnownText.toLowerCase(Locale.ROOT);
    if (!text.contains("projcs")) {
      return UnaryOperator.identity();
    }
    String method = METHODS.get(last(text, "projection\\[\"([^\"]+)\""));
    if (method == null || !(text.contains("grs") || text.contains("wgs"))) {
      throw new InputException(
          "its projection is not Lambert conformal conic or transverse Mercator on WGS 84 or GRS"
              + " 80; convert it to GeoJSON in degrees.");
    }
    double metresPerUnit = Double.parseDouble(last(text, "unit\\[\"[^\"]*\"," + NUMBER));
    StringBuilder definition = new StringBuilder("+ellps=GRS80 +proj=" + method);
    PARAMETERS.forEach(
        (name, key) -> {
          String value = last(text, "parameter\\[\"" + name + "\"," + NUMBER);
          if (!value.isEmpty()) {
            definition
                .append(" +")
                .append(key)
                .append('=')
                .append(Double.parseDouble(value) * (name.startsWith("false") ? metresPerUnit : 1));
          }
        });
    CRSFactory systems = new CRSFactory();
    CoordinateTransform transform =
        new CoordinateTransformFactory()
            .createTransform(
                systems.createFromParameters("zones", definition.toString()),
                systems.createFromParameters("degrees", "+proj=longlat +ellps=GRS80"));
    return point -> {
      ProjCoordinate degrees =
          transform.transform(
              new ProjCoordinate(point.x * metresPerUnit, point.y * metresPerUnit),
              new ProjCoordinate());
      return new Coordinate(degrees.x, degrees.y);
    };
  }

  private static String last(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .reduce("", (earlier, later) -> later);
  }
}
