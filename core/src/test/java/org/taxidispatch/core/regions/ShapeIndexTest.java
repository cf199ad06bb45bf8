package org.taxidispatch.core.regions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class ShapeIndexTest {
  private static final GeometryFactory SHAPES = new GeometryFactory();
  private final Random random = new Random(1);

  @Test
  void itFindsWhatTestingEveryShapeFinds() {
    List<Geometry> triangles = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      Coordinate first = anywhere();
      triangles.add(SHAPES.createPolygon(new Coordinate[] {first, anywhere(), anywhere(), first}));
    }
    ShapeIndex index = new ShapeIndex(triangles);
    for (int trial = 0; trial < 2000; trial++) {
      Coordinate point = anywhere();
      int first =
          IntStream.range(0, 12)
              .filter(i -> triangles.get(i).covers(SHAPES.createPoint(point)))
              .findFirst()
              .orElse(Cells.OUTSIDE);
      assertThat(index.find(point.x, point.y)).isEqualTo(first);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "1, 0.5, 0", "2, 1, 1", "2.001, 1, -1"})
  void bordersBelongToTheFirstShape(double lon, double lat, int shape) {
    assertThat(
            new ShapeIndex(
                    List.of(
                        SHAPES.toGeometry(new Envelope(0, 1, 0, 1)),
                        SHAPES.toGeometry(new Envelope(1, 2, 0, 1))))
                .find(lon, lat))
        .isEqualTo(shape);
  }

  private Coordinate anywhere() {
    return new Coordinate(random.nextDouble(-75, -73), random.nextDouble(40, 41));
  }
}
