package org.taxidispatch.core.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;

/**
 * The vehicles one by one, as far as they are known.
 *
 * @param arrivals where and when occupied vehicles will be free; empty if that is not known
 * @param occupiedFreeSeats by region
 * @param waitingRiders by region
 */
public record Taxis(
    List<Vacant> vacant,
    List<Arrival> arrivals,
    double[] occupiedFreeSeats,
    double[] waitingRiders) {
  /** A vehicle that can take an order. */
  public record Vacant(Point position, int region, int seats) {}

  /** A vehicle that comes free in a region. */
  public record Arrival(int region, double inMinutes) {}

  /** With nothing in it yet. */
  public static Taxis none(int regions) {
    return new Taxis(
        new ArrayList<>(), new ArrayList<>(), new double[regions], new double[regions]);
  }

  /** For a fleet known only by counts: each vehicle at its region's centre. */
  public static Taxis atCentres(FleetState fleet, List<Region> regions, FleetMix mix) {
    List<Vacant> vacant = new ArrayList<>();
    for (int region = 0; region < regions.size(); region++) {
      for (int i = 0; i < fleet.vacant()[region]; i++) {
        vacant.add(new Vacant(regions.get(region).centre(), region, mix.seatsOf(vacant.size())));
      }
    }
    return new Taxis(
        vacant,
        List.of(),
        Vectors.scaled(mix.meanSeats() - 1, fleet.occupied()),
        new double[regions.size()]);
  }

  public double[] countByRegion(IntPredicate hasSeats) {
    double[] counts = new double[waitingRiders.length];
    vacant.stream()
        .filter(taxi -> hasSeats.test(taxi.seats()))
        .forEach(taxi -> counts[taxi.region()]++);
    return counts;
  }
}
