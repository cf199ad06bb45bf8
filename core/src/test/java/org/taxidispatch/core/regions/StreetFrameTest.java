package org.taxidispatch.core.regions;

import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import org.junit.jupiter.api.Test;

class StreetFrameTest {

  @Test
  void degreesOfLongitudeAreHalfAsLongAtSixtyNorth() {
    Point point = new StreetFrame(10, 60, 0).point(10.1, 60.1);
    assertClose(vector(point.acrossKm(), point.alongKm()), 5.55975, 11.1195);
  }

  @Test
  void avenuesThatRunEastPutNorthOnTheLeft() {
    Point point = new StreetFrame(0, 0, 90).point(0.2, 0.1);
    assertClose(vector(point.acrossKm(), point.alongKm()), -11.1195, 22.239);
  }

  @Test
  void kmAndDegreesUndoEachOther() {
    StreetFrame frame = new StreetFrame(-74, 40.7, 29);
    Point point = frame.point(frame.lon(3, -7), frame.lat(3, -7));
    assertClose(vector(point.acrossKm(), point.alongKm()), 3, -7);
  }

  @Test
  void drivingDiagonallyToTheStreetsIsRootTwoLonger() {
    assertClose(new StreetFrame(0, 0, 45).kmBetween(0, 0, 0, 0.1), 11.1195 * Math.sqrt(2));
  }

  @Test
  void turnedRectanglesKeepTheirCentreAndArea() {
    StreetFrame frame = new StreetFrame(-74, 40.7, 29);
    Region region = frame.region(5, "block", frame.rectangle(1, 2, 3, 7));
    assertClose(vector(region.acrossKm(), region.alongKm(), region.areaKm2()), 2, 4.5, 10);
  }
}
