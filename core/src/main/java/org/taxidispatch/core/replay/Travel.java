package org.taxidispatch.core.replay;

import java.io.Serializable;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.trips.Slots;

/** How far and how long it is between two points. */
public interface Travel extends Serializable {
  double km(Point from, Point to);

  double seconds(Point from, Point to, double startSecond);

  /** The usual speed, which bounds the search for a vehicle. */
  double kmPerSecond(double second);

  /** Along the street grid, at a speed for each slot. */
  record Streets(Slots slots, double[] kmh) implements Travel {
    @Override
    public double km(Point from, Point to) {
      return from.kmTo(to);
    }

    @Override
    public double seconds(Point from, Point to, double startSecond) {
      return from.kmTo(to) / kmPerSecond(startSecond);
    }

    @Override
    public double kmPerSecond(double second) {
      return kmh[(int) (second / slots.seconds()) % kmh.length] / 3600;
    }
  }

  /**
   * By the user's figures between regions' centres, in proportion to the street distance actually
   * covered. Inside a region the streets apply.
   */
  record Matrix(Streets streets, Atlas atlas, double[][] km, double[][] minutes) implements Travel {
    @Override
    public double km(Point from, Point to) {
      return scaled(km, from, to, 1, streets.km(from, to));
    }

    @Override
    public double seconds(Point from, Point to, double startSecond) {
      return scaled(minutes, from, to, 60, streets.seconds(from, to, startSecond));
    }

    @Override
    public double kmPerSecond(double second) {
      return streets.kmPerSecond(second);
    }

    private double scaled(double[][] figures, Point from, Point to, double unit, double inside) {
      int origin = atlas.regionAt(from);
      int destination = atlas.regionAt(to);
      double centresKm = atlas.regions().get(origin).kmTo(atlas.regions().get(destination));
      return centresKm == 0
          ? inside
          : unit * figures[origin][destination] * from.kmTo(to) / centresKm;
    }
  }
}
