package org.taxidispatch.core.policies.shortfall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.orders.Assignment;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;

/**
 * Turns moves into orders that leave idle vehicles evenly spaced: those in a huddle go first, and
 * end in a gap.
 *
 * @param gapWeight the km that it is worth driving to end one km farther from other idle vehicles
 */
record Spacing(double gapWeight) {
  /** A vehicle that is farther than this from the next gains nothing by more room. */
  private static final double WIDEST_GAP_KM = 1;

  /** The gap that a vehicle leaves behind counts this much of one that it fills. */
  private static final double LEAVING_SHARE = 0.25;

  List<Order> orders(Situation situation, int[][][] moves) {
    return toGaps(Assignment.orders(situation, moves, leavingKm(situation)), situation);
  }

  private double[] leavingKm(Situation situation) {
    List<Taxis.Vacant> taxis = situation.taxis().vacant();
    double[] gapsKm = new double[taxis.size()];
    Arrays.fill(gapsKm, WIDEST_GAP_KM);
    for (List<Integer> region :
        IntStream.range(0, taxis.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> taxis.get(i).region()))
            .values()) {
      for (int own : region) {
        for (int other : region) {
          if (other != own) {
            gapsKm[own] =
                Math.min(gapsKm[own], taxis.get(own).position().kmTo(taxis.get(other).position()));
          }
        }
      }
    }
    return Vectors.scaled(LEAVING_SHARE * gapWeight, gapsKm);
  }

  /**
   * Ends each move at a spot of its destination that is near the vehicle and far from the idle
   * vehicles there.
   */
  private List<Order> toGaps(List<Order> orders, Situation situation) {
    List<Taxis.Vacant> taxis = situation.taxis().vacant();
    List<Point> idle =
        IntStream.range(0, taxis.size())
            .filter(i -> orders.get(i).region() == taxis.get(i).region())
            .mapToObj(i -> taxis.get(i).position())
            .toList();
    Map<Integer, double[]> gapsKm = new HashMap<>();
    List<Order> directed = new ArrayList<>(orders);
    for (int i = 0; i < taxis.size(); i++) {
      int to = orders.get(i).region();
      if (to != taxis.get(i).region()) {
        List<Point> spots = situation.outlook().spots(to);
        double[] gaps =
            gapsKm.computeIfAbsent(
                to, region -> spots.stream().mapToDouble(spot -> nearestKm(spot, idle)).toArray());
        Point best = bestSpot(taxis.get(i).position(), spots, gaps);
        Arrays.setAll(gaps, spot -> Math.min(gaps[spot], best.kmTo(spots.get(spot))));
        directed.set(i, new Order(to, Optional.of(best)));
      }
    }
    return directed;
  }

  private Point bestSpot(Point from, List<Point> spots, double[] gapsKm) {
    Point best = spots.get(0);
    double bestWorthKm = Double.NEGATIVE_INFINITY;
    for (int spot = 0; spot < gapsKm.length; spot++) {
      double worthKm = gapWeight * gapsKm[spot] - from.kmTo(spots.get(spot));
      if (worthKm > bestWorthKm) {
        best = spots.get(spot);
        bestWorthKm = worthKm;
      }
    }
    return best;
  }

  private static double nearestKm(Point spot, List<Point> vehicles) {
    double nearest = WIDEST_GAP_KM;
    for (Point vehicle : vehicles) {
      nearest = Math.min(nearest, spot.kmTo(vehicle));
    }
    return nearest;
  }
}
