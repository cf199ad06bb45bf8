package org.taxidispatch.jobs.inputs.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class ProjectionTest {
  @Test
  void theFalseOriginOfTheStatePlaneIsItsDeclaredPlace() {
    Coordinate origin =
        Projection.toDegrees(ShapefileBytes.STATE_PLANE).apply(new Coordinate(984_250, 0));
    assertThat(new double[] {origin.x, origin.y})
        .containsExactly(new double[] {-74, 40 + 1 / 6.0}, within(1e-8));
  }

  @Test
  void feetAreConverted() {
    // A degree of latitude is 111,045 m on average here, so 200,000 US feet, or 60,960 m, are
    // 0.54897 degrees.
    assertThat(
            Projection.toDegrees(ShapefileBytes.STATE_PLANE)
                .apply(new Coordinate(984_250, 200_000))
                .y)
        .isCloseTo(40.16667 + 0.54897, within(1e-4));
  }

  @Test
  void degreesPassUnchanged() {
    assertThat(Projection.toDegrees("GEOGCS[\"WGS 84\"]").apply(new Coordinate(2, 48)))
        .isEqualTo(new Coordinate(2, 48));
  }

  @Test
  void otherProjectionsAreRefused() {
    assertThatThrownBy(
            () ->
                Projection.toDegrees(
                    ShapefileBytes.STATE_PLANE.replace("Lambert_Conformal_Conic", "Albers")))
        .hasMessageContaining("convert it to GeoJSON");
  }
}
