package org.taxidispatch.core.travel;

import org.taxidispatch.core.regions.Point;

/** One drive. Progress along it is given as the share of its time that has passed, from 0 to 1. */
public interface Course {
  /** A place on the way, with the share of the time and the km that it takes to get there. */
  record Mark(Point place, double share, double km) {}

  double seconds();

  double km();

  Point positionAt(double share);

  /** The first place from here on where the vehicle can take another way. */
  Mark turnAfter(double share);

  /** The first place from here on where the vehicle can stop. */
  Point stopAfter(double share);

  /** At an even speed, and free to turn or stop anywhere. */
  record Straight(Point from, Point to, double seconds, double km) implements Course {
    @Override
    public Point positionAt(double share) {
      return from.toward(to, share);
    }

    @Override
    public Mark turnAfter(double share) {
      return new Mark(positionAt(share), share, km * share);
    }

    @Override
    public Point stopAfter(double share) {
      return positionAt(share);
    }
  }
}
