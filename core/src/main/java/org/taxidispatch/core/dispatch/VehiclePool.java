package org.taxidispatch.core.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.NearestVehicles;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.VehicleValue;

/**
 * The vehicles that can take a rider in one round, each at the place and time from which it would
 * set off.
 */
final class VehiclePool {
  /** Candidates are sought this many times as far as the usual speed reaches. */
  private static final double WIDEST_SEARCH = 3;

  /** Keeps an error of rounding from hiding a vehicle that ties with the best. */
  private static final double SPEED_MARGIN = 1 + 1e-12;

  private static final int NO_KEY = Integer.MIN_VALUE;

  private static final int FINE_BUCKETS = 1500;

  /**
   * A search for many vehicles, or in a fleet that is nearly all busy, would mostly visit empty
   * fine buckets.
   */
  private static final int COARSE_BUCKETS = 250;

  // A city with both more area and more vehicles than this gets more buckets in proportion.
  private static final double USUAL_AREA_KM2 = 150;
  private static final double USUAL_VEHICLES = 2000;

  private final DispatchRules rules;
  private final List<Vehicle> vehicles;
  private final double freeWithinSeconds;
  private final boolean withoutBookings;
  private final Travel.SpeedLimit limit;
  private final NearestVehicles index;
  private final Agenda agenda;

  private final double[] delaySeconds;
  private final int[] seats;

  /** What the travel model has looked up about each vehicle's place, once that was needed. */
  private final int[] placeKeys;

  private final BitSet booked = new BitSet();

  /** Infinite for a vehicle without a battery. */
  private final double[] rangeKm;

  /** The range that the last request needs, from its pickup on. */
  private double neededKm;

  private @Nullable Request lastRequest;
  private final double[] valueSeconds;
  private VehicleValue value = VehicleValue.NONE;
  private int second;

  /** A vehicle, and the time from now until it can be at a pickup. */
  record Arrival(int vehicle, double inSeconds) {}

  /** The vehicles that a matcher may use. */
  static VehiclePool forMatcher(
      DispatchRules rules, List<Vehicle> vehicles, double freeWithinSeconds, boolean revises) {
    return new VehiclePool(
        rules, vehicles, freeWithinSeconds, revises, revises ? COARSE_BUCKETS : FINE_BUCKETS);
  }

  /** The vehicles that are still free after a round, from which we tell why a rider was lost. */
  static VehiclePool leftOver(DispatchRules rules, List<Vehicle> vehicles) {
    return new VehiclePool(rules, vehicles, 0, false, COARSE_BUCKETS);
  }

  private VehiclePool(
      DispatchRules rules,
      List<Vehicle> vehicles,
      double freeWithinSeconds,
      boolean withoutBookings,
      int buckets) {
    this.rules = rules;
    this.vehicles = vehicles;
    this.freeWithinSeconds = Math.min(freeWithinSeconds, rules.patienceSeconds());
    this.withoutBookings = withoutBookings;
    limit = rules.travel().speedLimit();
    Envelope bounds = rules.rasterAt(0).bounds();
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

    agenda = new Agenda(vehicles);
    delaySeconds = new double[vehicles.size()];
    placeKeys = new int[vehicles.size()];
    valueSeconds = new double[vehicles.size()];
    rangeKm = new double[vehicles.size()];
    seats = vehicles.stream().mapToInt(vehicle -> vehicle.seats).toArray();
  }

  /** Whether it is also the pool of {@link #leftOver}. */
  boolean holdsOnlyFree() {
    return freeWithinSeconds == 0 && !withoutBookings;
  }

  /** The vehicles that had a booking when they were last admitted or left out. */
  IntStream booked() {
    return booked.stream();
  }

  void valueBy(VehicleValue given) {
    if (!given.equals(value)) {
      value = given;
      Arrays.fill(valueSeconds, Double.NaN);
    }
  }

  double valueSeconds(Point place) {
    return value.secondsAt(place);
  }

  /** The policy's value of a vehicle, at the place from which it would set off. */
  double valueSeconds(int number) {
    // Only those in the pool are admitted anew whenever their places change.
    if (Double.isNaN(valueSeconds[number]) || !index.contains(number)) {
      Vehicle vehicle = vehicles.get(number);
      valueSeconds[number] =
          valueSeconds(vehicle.departureWithoutBooking(second).place())
              + (vehicle.moveTarget().isPresent() ? value.moveSeconds() : 0);
    }
    return valueSeconds[number];
  }

  void refresh(int now) {
    second = now;
    agenda.visitDue(now, this::admit);
  }

  boolean isEmpty() {
    return index.isEmpty();
  }

  /**
   * Puts a vehicle in the pool if it is free soon enough, and otherwise takes it out. Returns the
   * second until which that holds, unless the vehicle changes.
   */
  double admit(Vehicle vehicle) {
    if (withoutBookings) {
      booked.set(vehicle.number, vehicle.booking() != null);
    }
    boolean free = vehicle.isFree(withoutBookings);
    if (!vehicle.takesRiders() || !(free || freeWithinSeconds > 0)) {
      return leaveOut(vehicle, Double.POSITIVE_INFINITY);
    }
    if (!free && vehicle.legEndSecond() > second + freeWithinSeconds) {
      return leaveOut(vehicle, vehicle.legEndSecond());
    }
    Departure departure =
        withoutBookings ? vehicle.departureWithoutBooking(second) : vehicle.departure(second);
    if (!free && departure.second() > second + freeWithinSeconds) {
      return leaveOut(vehicle, departure.second());
    }
    delaySeconds[vehicle.number] = departure.second() - second;
    rangeKm[vehicle.number] =
        vehicle.isElectric()
            ? vehicle.range().kmAfter(vehicle.tasksKept(withoutBookings), second)
            : Double.POSITIVE_INFINITY;
    index.put(vehicle.number, departure.place());
    valueSeconds[vehicle.number] = Double.NaN;
    placeKeys[vehicle.number] = NO_KEY;
    boolean stands = !vehicle.motion.isDriving() && departure.second() == second;
    return stands ? Double.POSITIVE_INFINITY : second + 1;
  }

  private double leaveOut(Vehicle vehicle, double busyUntilSecond) {
    index.remove(vehicle.number);
    // Rounded down, so that no error of rounding makes it late.
    return Math.floor(busyUntilSecond - freeWithinSeconds);
  }

  /** For the rest of this round. */
  void remove(Vehicle vehicle) {
    index.remove(vehicle.number);
    agenda.recall(vehicle.number);
  }

  Optional<Arrival> nearest(Request request) {
    OptionalDouble factor = rules.travel().distanceSearchFactor();
    if (factor.isEmpty()) {
      return earliest(request, request.party());
    }
    double reachKm = factor.getAsDouble() * rules.reachKm(request, second);
    return inTime(request, reachKm, 1).stream().findFirst();
  }

  List<Arrival> nearest(Request request, int most) {
    double reachKm =
        Math.min(
            WIDEST_SEARCH * rules.reachKm(request, second),
            reachKm(request, topKmPerSecond(request), secondsLeft(request)));
    return inTime(request, reachKm, Math.min(most, vehicles.size()));
  }

  Optional<Arrival> earliest(Request request, int leastSeats) {
    EarliestSearch search = new EarliestSearch(request, leastSeats);
    index.scan(request.from(), reachKm(request, search.topKmPerSecond, search.bestSeconds), search);
    return search.best < 0
        ? Optional.empty()
        : Optional.of(new Arrival(search.best, search.bestSeconds));
  }

  private List<Arrival> inTime(Request request, double reachKm, int most) {
    List<Arrival> arrivals = new ArrayList<>(most);
    Travel.Place pickup = rules.travel().placeOf(request.from());
    for (int vehicle :
        index.nearest(
            request.from(),
            reachKm,
            most,
            id -> seats[id] >= request.party() && hasRange(id, request))) {
      double seconds = secondsTo(vehicle, pickup);
      if (seconds <= secondsLeft(request)) {
        arrivals.add(new Arrival(vehicle, seconds));
      }
    }
    return arrivals;
  }

  private boolean hasRange(int vehicle, Request request) {
    if (rangeKm[vehicle] == Double.POSITIVE_INFINITY) {
      return true;
    }
    if (lastRequest == null || lastRequest.id() != request.id()) {
      List<Task> ride = Task.of(request);
      neededKm =
          Task.km(request.from(), ride, rules.travel())
              + rules
                  .operations()
                  .charging()
                  .neededKmAt(ride.get(ride.size() - 1).place(), rules.travel());
      lastRequest = request;
    }
    return rangeKm[vehicle] >= neededKm + rules.travel().km(index.placeOf(vehicle), request.from());
  }

  private double secondsTo(int vehicle, Travel.Place pickup) {
    if (placeKeys[vehicle] == NO_KEY) {
      placeKeys[vehicle] = rules.travel().placeOf(index.placeOf(vehicle)).key();
    }
    Travel.Place start = new Travel.Place(index.placeOf(vehicle), placeKeys[vehicle]);
    return delaySeconds[vehicle]
        + rules.travel().secondsBetween(start, pickup, second + delaySeconds[vehicle]);
  }

  private double topKmPerSecond(Request request) {
    return SPEED_MARGIN
        * limit.kmPerSecondTo(request.from(), second, second + secondsLeft(request));
  }

  private double reachKm(Request request, double topKmPerSecond, double seconds) {
    return Math.min(
        topKmPerSecond * seconds, rules.travel().reachKm(request.from(), second, seconds));
  }

  private int secondsLeft(Request request) {
    return request.second() + rules.patienceSeconds() - second;
  }

  /** Keeps the vehicle that arrives first, and times only those that could beat it at top speed. */
  private final class EarliestSearch implements NearestVehicles.Visitor {
    private final Request request;
    private final Travel.Place pickup;
    private final int leastSeats;
    private final double topKmPerSecond;
    private int best = -1;
    private double bestSeconds;

    EarliestSearch(Request request, int leastSeats) {
      this.request = request;
      this.leastSeats = leastSeats;
      pickup = rules.travel().placeOf(request.from());
      bestSeconds = secondsLeft(request);
      topKmPerSecond = topKmPerSecond(request);
    }

    @Override
    public double visit(int vehicle, double km, double reachKm) {
      if (seats[vehicle] < leastSeats
          || delaySeconds[vehicle] + km / topKmPerSecond > bestSeconds
          || !hasRange(vehicle, request)) {
        return reachKm;
      }
      double seconds = secondsTo(vehicle, pickup);
      if (seconds < bestSeconds || (seconds == bestSeconds && vehicle > best)) {
        best = vehicle;
        bestSeconds = seconds;
        return reachKm(request, topKmPerSecond, seconds);
      }
      return reachKm;
    }
  }
}
