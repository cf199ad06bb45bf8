package org.taxidispatch.core.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.FleetMix;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;

/**
 * The vehicles one by one, as far as they are known. Regions are given by their index in {@link
 * Situation#regions}.
 *
 * @param vacant the vehicles that can take an order
 * @param arrivals where and when occupied vehicles will be free, where that is known
 * @param waitingRiders the parties that wait in each region
 * @param lost the riders who gave up since the last decision
 */
@PublicApi
public record Taxis(
    List<Vacant> vacant,
    List<Arrival> arrivals,
    @Internal double[] occupiedFreeSeats,
    double[] waitingRiders,
    @Internal List<Lost> lost) {
  @Internal
  public Taxis {}

  /**
   * A vehicle that can take an order.
   *
   * @param underWay the move that it is on
   */
  public record Vacant(Point position, int region, int seats, @Internal Optional<Order> underWay) {
    @Internal
    public Vacant {}

    @Internal
    public Vacant(Point position, int region, int seats) {
      this(position, region, seats, Optional.empty());
    }
  }

  /** A vehicle that comes free in a region. */
  public record Arrival(int region, double inMinutes) {
    @Internal
    public Arrival {}
  }

  /** With nothing in it yet. */
  @Internal
  public static Taxis none(int regions) {
    return new Taxis(
        new ArrayList<>(),
        new ArrayList<>(),
        new double[regions],
        new double[regions],
        new ArrayList<>());
  }

  /** For a fleet known only by counts: each vehicle at its region's centre. */
  @Internal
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
        new double[regions.size()],
        List.of());
  }

  /** The same vehicles in lists that a policy cannot change. */
  Taxis readOnly() {
    return new Taxis(
        Collections.unmodifiableList(vacant),
        Collections.unmodifiableList(arrivals),
        occupiedFreeSeats,
        waitingRiders,
        Collections.unmodifiableList(lost));
  }

  double[] countByRegion(IntPredicate hasSeats) {
    double[] counts = new double[waitingRiders.length];
    vacant.stream()
        .filter(taxi -> hasSeats.test(taxi.seats()))
        .forEach(taxi -> counts[taxi.region()]++);
    return counts;
  }
}
