package org.taxidispatch.jobs.inputs.zones;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.runtime.files.TextBytes;

/** Reads the polygons of a feature collection. */
final class GeoJson {
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private GeoJson() {}

  static List<Feature> parse(byte[] content) throws IOException {
    JsonNode root = new ObjectMapper().readTree(TextBytes.decode(content));
    if (!root.path("features").isArray()) {
      throw new InputException("it has no list of features; give a GeoJSON FeatureCollection.");
    }
    List<Feature> features = new ArrayList<>();
    for (JsonNode feature : root.path("features")) {
      Map<String, String> properties = new HashMap<>();
      properties.put("id", feature.path("id").asText());
      JsonNode given = feature.path("properties");
      given
          .fieldNames()
          .forEachRemaining(
              name -> properties.put(Field.normalised(name), given.get(name).asText()));
      List<Polygon> polygons = new ArrayList<>();
      addPolygons(feature.path("geometry"), polygons);
      features.add(new Feature(properties, SHAPES.buildGeometry(polygons)));
    }
    return features;
  }

  /** Lines and points enclose nothing, and are passed over. */
  private static void addPolygons(JsonNode geometry, List<Polygon> polygons) {
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText()) {
      case "Polygon" -> polygons.add(polygon(coordinates));
      case "MultiPolygon" -> coordinates.forEach(rings -> polygons.add(polygon(rings)));
      case "GeometryCollection" ->
          geometry.path("geometries").forEach(part -> addPolygons(part, polygons));
      default -> {}
    }
    polygons.removeIf(Polygon::isEmpty);
  }

  private static Polygon polygon(JsonNode rings) {
    LinearRing[] holes =
        IntStream.range(1, rings.size())
            .mapToObj(i -> ring(rings.get(i)))
            .toArray(LinearRing[]::new);
    return SHAPES.createPolygon(ring(rings.path(0)), holes);
  }

  private static LinearRing ring(JsonNode points) {
    return SHAPES.createLinearRing(
        IntStream.range(0, points.size())
            .mapToObj(
                i ->
                    new Coordinate(
                        points.get(i).path(0).asDouble(Double.NaN),
                        points.get(i).path(1).asDouble(Double.NaN)))
            .toArray(Coordinate[]::new));
  }
}
