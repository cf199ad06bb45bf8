package org.taxidispatch.core.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** Finds the first shape that covers a point. A raster of candidates spares most exact tests. */
final class ShapeIndex {
  private static final int SIDE = 256;

  private final Envelope bounds = new Envelope();
  private final List<IndexedPointInAreaLocator> locators = new ArrayList<>();
  private final int[][] candidates = new int[SIDE * SIDE][0];

  ShapeIndex(List<Geometry> shapes) {
    shapes.forEach(shape -> bounds.expandToInclude(shape.getEnvelopeInternal()));
    for (Geometry shape : shapes) {
      Envelope box = shape.getEnvelopeInternal();
      for (int row = row(box.getMinY()); row <= row(box.getMaxY()); row++) {
        for (int column = column(box.getMinX()); column <= column(box.getMaxX()); column++) {
          int[] known = candidates[row * SIDE + column];
          candidates[row * SIDE + column] = Arrays.copyOf(known, known.length + 1);
          candidates[row * SIDE + column][known.length] = locators.size();
        }
      }
      locators.add(new IndexedPointInAreaLocator(shape));
    }
  }

  int find(double lon, double lat) {
    if (bounds.contains(lon, lat)) {
      Coordinate point = new Coordinate(lon, lat);
      for (int shape : candidates[row(lat) * SIDE + column(lon)]) {
        if (locators.get(shape).locate(point) != Location.EXTERIOR) {
          return shape;
        }
      }
    }
    return Cells.OUTSIDE;
  }

  private int column(double lon) {
    return Math.min(SIDE - 1, (int) (SIDE * (lon - bounds.getMinX()) / bounds.getWidth()));
  }

  private int row(double lat) {
    return Math.min(SIDE - 1, (int) (SIDE * (lat - bounds.getMinY()) / bounds.getHeight()));
  }
}
