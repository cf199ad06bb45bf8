package org.taxidispatch.core.roads;

import java.util.BitSet;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.taxidispatch.core.regions.Point;

/** Finds the nearest crossing where a car can stop, as the crow flies. */
final class StopFinder {
  private static final double FIRST_RADIUS_KM = 0.08;

  private final Point[] places;
  private final STRtree tree = new STRtree();

  StopFinder(Point[] places, BitSet stops) {
    this.places = places;
    stops.stream().forEach(crossing -> tree.insert(around(places[crossing], 0), crossing));
    tree.build();
  }

  int nearest(Point place) {
    for (double radiusKm = FIRST_RADIUS_KM; Double.isFinite(radiusKm); radiusKm *= 2) {
      int best = -1;
      double bestSquare = radiusKm * radiusKm;
      for (Object found : tree.query(around(place, radiusKm))) {
        int crossing = (Integer) found;
        double across = places[crossing].acrossKm() - place.acrossKm();
        double along = places[crossing].alongKm() - place.alongKm();
        if (across * across + along * along < bestSquare) {
          best = crossing;
          bestSquare = across * across + along * along;
        }
      }
      if (best >= 0) {
        return best;
      }
    }
    throw new IllegalArgumentException("No stop is near " + place);
  }

  private static Envelope around(Point place, double radiusKm) {
    return new Envelope(
        place.acrossKm() - radiusKm,
        place.acrossKm() + radiusKm,
        place.alongKm() - radiusKm,
        place.alongKm() + radiusKm);
  }
}
