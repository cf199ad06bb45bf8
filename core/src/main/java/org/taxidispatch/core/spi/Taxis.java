package org.taxidispatch.core.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.foundations.model.FleetState;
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
    List<LostRider> lost) {
  @Internal
  public Taxis {}

  /**
   * A vehicle that can take an order.
   *
   * @param id its id in the fleet's file, or else its number. It holds through a replayed day.
   *     {@code evaluate} knows only counts, and numbers the vehicles anew for each decision.
   * @param position where it is now
   * @param region the index of the region there
   * @param seats its size, which is one of those in {@code fleet.seats} or {@code fleet.file}
   * @param underWay the move that it is on. To let it go on, repeat this order in {@link
   *     Decision#ordering}. A vehicle that is told to stay, or that is in that region already,
   *     stops.
   */
  public record Vacant(String id, Point position, int region, int seats, Optional<Order> underWay) {
    @Internal
    public Vacant {}
  }

  /**
   * A vehicle that comes free in a region.
   *
   * @param id as in {@link Vacant#id}
   * @param region the index of the region where its last ride ends
   * @param inMinutes from now until that ride is over
   */
  public record Arrival(String id, int region, double inMinutes) {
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
        vacant.add(
            new Vacant(
                Integer.toString(vacant.size()),
                regions.get(region).centre(),
                region,
                mix.seatsOf(vacant.size()),
                Optional.empty()));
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
