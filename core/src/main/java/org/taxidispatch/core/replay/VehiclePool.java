package org.taxidispatch.core.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Worth;
import org.taxidispatch.core.travel.Travel;

/**
 * The vehicles that can take a rider in one round, each at the place and time from which it would
 * set off.
 */
final class VehiclePool {
  /** Candidates are sought this many times as far as the usual speed reaches. */
  private static final double WIDEST_SEARCH = 3;

  private static final int FINE_BUCKETS = 1500;

  /**
   * A search for many vehicles, or in a fleet that is nearly all busy, would mostly visit empty
   * fine buckets.
   */
  private static final int COARSE_BUCKETS = 250;

  // A city with both more area and more vehicles than this gets more buckets in proportion.
  private static final double USUAL_AREA_KM2 = 150;
  private static final double USUAL_VEHICLES = 2000;

  private final World world;
  private final List<Vehicle> vehicles;
  private final double freeWithinSeconds;
  private final boolean withoutBookings;
  private final Travel.SpeedLimit limit;
  private final NearestVehicles index;

  private final double[] delaySeconds;
  private final int[] seats;
  private final double[] worthSeconds;
  private Worth worth = Worth.NONE;
  private int second;

  /** A vehicle, and the time from now until it can be at a pickup. */
  record Arrival(int vehicle, double inSeconds) {}

  /** Those that a matcher may use. */
  static VehiclePool forMatcher(
      World world, List<Vehicle> vehicles, double freeWithinSeconds, boolean revises) {
    return new VehiclePool(
        world, vehicles, freeWithinSeconds, revises, revises ? COARSE_BUCKETS : FINE_BUCKETS);
  }

  /** Those that are free after a round in which riders were lost. */
  static VehiclePool leftOver(World world, List<Vehicle> vehicles) {
    return new VehiclePool(world, vehicles, 0, false, COARSE_BUCKETS);
  }

  private VehiclePool(
      World world,
      List<Vehicle> vehicles,
      double freeWithinSeconds,
      boolean withoutBookings,
      int buckets) {
    this.world = world;
    this.vehicles = vehicles;
    this.freeWithinSeconds = Math.min(freeWithinSeconds, world.patienceSeconds());
    this.withoutBookings = withoutBookings;
    limit = world.travel().speedLimit();
    Envelope bounds = world.atlasAt(0).bounds();
    index =
        new NearestVehicles(
            bounds,
            vehicles.size(),
            (int)
                (buckets
                    * Math.max(
                        1,
                        Math.min(
                            bounds.getArea() / USUAL_AREA_KM2, vehicles.size() / USUAL_VEHICLES))));

    delaySeconds = new double[vehicles.size()];
    worthSeconds = new double[vehicles.size()];
    seats = vehicles.stream().mapToInt(vehicle -> vehicle.seats).toArray();
  }

  void valueBy(Worth given) {
    worth = given;
  }

  double worthSeconds(Point place) {
    return worth.secondsAt().applyAsDouble(place);
  }

  /** By the place from which a vehicle would set off. */
  double worthSeconds(Vehicle vehicle) {
    if (Double.isNaN(worthSeconds[vehicle.id])) {
      worthSeconds[vehicle.id] =
          worthSeconds(vehicle.openingWithoutBooking(second).place())
              + (vehicle.moveTarget().isPresent() ? worth.moveSeconds() : 0);
    }
    return worthSeconds[vehicle.id];
  }

  void refresh(int now) {
    Arrays.fill(worthSeconds, Double.NaN);
    second = now;
    index.clear();
    vehicles.forEach(this::admit);
  }

  /** Adds a vehicle that is not in the pool, if it is free soon enough. */
  void admit(Vehicle vehicle) {
    boolean looksAhead =
        freeWithinSeconds > 0 && vehicle.legEndSecond() <= second + freeWithinSeconds;
    boolean free = vehicle.isFree(withoutBookings);
    if (!vehicle.isOnDuty() || !(free || looksAhead)) {
      return;
    }
    Vehicle.Opening opening =
        withoutBookings ? vehicle.openingWithoutBooking(second) : vehicle.opening(second);
    if (free || opening.second() <= second + freeWithinSeconds) {

      delaySeconds[vehicle.id] = opening.second() - second;
      index.add(vehicle.id, opening.place());
    }
  }

  void remove(Vehicle vehicle) {
    index.remove(vehicle.id);
  }

  Optional<Arrival> nearest(Request request) {
    Travel travel = world.travel();
    if (!(travel instanceof Travel.Streets || travel instanceof Travel.Matrix)) {
      return earliest(request, request.party());
    }
    // Twice the usual reach, for roads that the user's matrix makes faster.
    double reachKm = (travel instanceof Travel.Matrix ? 2 : 1) * world.reachKm(request, second);
    return inTime(request, reachKm, 1).stream().findFirst();
  }

  List<Arrival> nearest(Request request, int most) {
    double reachKm =
        Math.min(
            WIDEST_SEARCH * world.reachKm(request, second),
            reachKm(request, topKmPerSecond(request), secondsLeft(request)));
    return inTime(request, reachKm, Math.min(most, vehicles.size()));
  }

  Optional<Arrival> earliest(Request request, int leastSeats) {
    Race race = new Race(request, leastSeats);
    index.scan(request.from(), reachKm(request, race.topKmPerSecond, race.bestSeconds), race);
    return race.best < 0 ? Optional.empty() : Optional.of(new Arrival(race.best, race.bestSeconds));
  }

  private List<Arrival> inTime(Request request, double reachKm, int most) {
    List<Arrival> arrivals = new ArrayList<>(most);
    for (int vehicle :
        index.nearest(request.from(), reachKm, most, id -> seats[id] >= request.party())) {
      double seconds = secondsTo(vehicle, request);
      if (seconds <= secondsLeft(request)) {
        arrivals.add(new Arrival(vehicle, seconds));
      }
    }
    return arrivals;
  }

  private double secondsTo(int vehicle, Request request) {
    return delaySeconds[vehicle]
        + world
            .travel()
            .seconds(index.placeOf(vehicle), request.from(), second + delaySeconds[vehicle]);
  }

  private double topKmPerSecond(Request request) {
    return limit.kmPerSecondTo(request.from(), second, second + secondsLeft(request));
  }

  private double reachKm(Request request, double topKmPerSecond, double seconds) {
    return Math.min(
        topKmPerSecond * seconds, world.travel().reachKm(request.from(), second, seconds));
  }

  private int secondsLeft(Request request) {
    return request.second() + world.patienceSeconds() - second;
  }

  /** Keeps the vehicle that arrives first, and times only those that could beat it at top speed. */
  private final class Race implements NearestVehicles.Visitor {
    private final Request request;
    private final int leastSeats;
    private final double topKmPerSecond;
    private int best = -1;
    private double bestSeconds;

    Race(Request request, int leastSeats) {
      this.request = request;
      this.leastSeats = leastSeats;
      bestSeconds = secondsLeft(request);
      topKmPerSecond = topKmPerSecond(request);
    }

    @Override
    public double visit(int vehicle, double km, double reachKm) {
      if (seats[vehicle] < leastSeats
          || delaySeconds[vehicle] + km / topKmPerSecond > bestSeconds) {
        return reachKm;
      }
      double seconds = secondsTo(vehicle, request);
      if (seconds < bestSeconds || (seconds == bestSeconds && best < 0)) {
        best = vehicle;
        bestSeconds = seconds;
        return reachKm(request, topKmPerSecond, seconds);
      }
      return reachKm;
    }
  }
}
