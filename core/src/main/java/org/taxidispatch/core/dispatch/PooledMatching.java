package org.taxidispatch.core.dispatch;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.pooling.Car;
import org.taxidispatch.core.dispatch.pooling.InsertionMatcher;
import org.taxidispatch.core.dispatch.pooling.Itinerary;
import org.taxidispatch.core.dispatch.pooling.Passenger;
import org.taxidispatch.core.dispatch.pooling.PoolRound;
import org.taxidispatch.core.dispatch.pooling.Pricing;
import org.taxidispatch.core.dispatch.pooling.Stop;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.NearestVehicles;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.spi.VehicleValue;

/**
 * Shows a matcher that shares rides the vehicles' itineraries, and sends the vehicles on those that
 * it makes.
 */
final class PooledMatching implements PoolRound {
  private static final int BUCKETS = 600;

  /** A policy values a vehicle as if it took one party, and here it takes several. */
  private static final double VALUE_WEIGHT = 3;

  /**
   * Where the policy values none, a vehicle is worth less the farther it ends from those who wait,
   * as far as the fleet is short.
   */
  private static final double BACKLOG_WEIGHT = 2;

  private static final int SAMPLED_RIDERS = 32;

  private final DispatchRules rules;
  private final List<Vehicle> vehicles;
  private final InsertionMatcher matcher;
  private final NearestVehicles index;
  private final Travel.SpeedLimit limit;
  private final @Nullable Itinerary[] itineraries;
  private final Departure[] starts;
  private final BitSet replaced = new BitSet();

  /** What is known of the requests that were seen lately. It only saves time. */
  private final Int2ObjectMap<Known> known = new Int2ObjectOpenHashMap<>();

  private final IdentityHashMap<Travel.Place, Double> valuesSeconds = new IdentityHashMap<>();
  private VehicleValue value = VehicleValue.NONE;
  private final Pricing pricing;
  private List<Passenger> waiting = List.of();
  private int second;

  /** The share of the waiting riders whom an earlier round could not place. */
  private double backlog;

  private record Known(Request request, Passenger passenger) {}

  PooledMatching(DispatchRules rules, List<Vehicle> vehicles, InsertionMatcher matcher) {
    this.rules = rules;
    this.vehicles = vehicles;
    this.matcher = matcher;
    index = new NearestVehicles(rules.rasterAt(0).bounds(), vehicles.size(), BUCKETS);
    limit = rules.travel().speedLimit();
    itineraries = new Itinerary[vehicles.size()];
    starts = new Departure[vehicles.size()];
    pricing =
        new Pricing(
            rules.travel(),
            rules.operations().boardingSeconds(),
            matcher.delayWeight(rules.operations().settings()),
            this::valueSeconds);
  }

  /** Returns the requests that got no vehicle. All must be of rides that can be shared. */
  List<Request> match(int now, List<Request> requests, VehicleValue given) {
    if (requests.isEmpty()) {
      return requests;
    }
    begin(now, given);
    backlog =
        (double)
                requests.stream()
                    .filter(request -> request.second() <= now - rules.matchSeconds())
                    .count()
            / requests.size();

    waiting =
        requests.stream()
            .sorted(Comparator.comparingInt(Request::second))
            .map(this::passenger)
            .toList();
    matcher.share(this);
    IntSet placed = new IntOpenHashSet();
    replaced.stream()
        .mapToObj(this::itinerary)
        .forEach(
            plan -> {
              send(plan);
              plan.stops().forEach(stop -> placed.add(stop.passenger().id()));
            });
    return requests.stream().filter(request -> !placed.contains(request.id())).toList();
  }

  /** Fits a party among the stops of the vehicle that it was promised, if it fits. */
  boolean promise(Vehicle vehicle, Request request, int now) {
    second = now;
    starts[vehicle.number] = vehicle.departureForSharing(now);
    Optional<Itinerary> plan =
        Task.isShareable(request)
            ? InsertionMatcher.inserting(passenger(request), current(vehicle))
            : Optional.empty();
    plan.ifPresent(this::send);
    return plan.isPresent();
  }

  @Override
  public SettingValues settings() {
    return rules.operations().settings();
  }

  @Override
  public List<Passenger> waiting() {
    return waiting;
  }

  @Override
  public int[] fetching() {
    return IntStream.range(0, vehicles.size())
        .filter(
            vehicle ->
                index.contains(vehicle)
                    && (replaced.get(vehicle) || vehicles.get(vehicle).isFetching()))
        .toArray();
  }

  @Override
  public int[] nearest(Passenger rider, int most) {
    Point place = rider.from().point();
    double latest = rider.limits().latestPickupSecond();
    double reachKm =
        Math.min(
            limit.kmPerSecondTo(place, second, latest) * (latest - second),
            rules.travel().reachKm(place, second, latest - second));
    return index.nearest(place, reachKm, most, vehicle -> true);
  }

  @Override
  public Itinerary itinerary(int vehicle) {
    Itinerary plan = itineraries[vehicle];
    if (plan == null) {
      plan = current(vehicles.get(vehicle));
      itineraries[vehicle] = plan;
    }
    return plan;
  }

  @Override
  public void replace(Itinerary itinerary) {
    itineraries[itinerary.car().number()] = itinerary;
    replaced.set(itinerary.car().number());
  }

  private void begin(int now, VehicleValue given) {
    second = now;
    value = matcher.usesVehicleValue() ? given : VehicleValue.NONE;
    valuesSeconds.clear();
    Arrays.fill(itineraries, null);
    replaced.clear();
    int seats = 0;
    for (Vehicle vehicle : vehicles) {
      boolean isInTime = false;
      if (vehicle.takesRiders()) {
        seats += vehicle.seats;

        starts[vehicle.number] = vehicle.departureForSharing(now);
        isInTime = starts[vehicle.number].second() <= now + rules.patienceSeconds();
      }
      if (isInTime) {
        index.put(vehicle.number, starts[vehicle.number].place());
      } else {
        index.remove(vehicle.number);
      }
    }

    if (known.size() > 4 * seats) {
      known.clear();
    }
  }

  private double valueSeconds(Travel.Place place) {
    return matcher.usesVehicleValue()
        ? valuesSeconds.computeIfAbsent(
            place,
            key ->
                value.equals(VehicleValue.NONE)
                    ? -BACKLOG_WEIGHT * backlog * secondsToRiders(place.point())
                    : VALUE_WEIGHT * value.secondsAt(place.point()))
        : 0;
  }

  /** The mean over a sample of those who wait. */
  private double secondsToRiders(Point place) {
    int step = 1 + waiting.size() / SAMPLED_RIDERS;
    return IntStream.iterate(0, at -> at < waiting.size(), at -> at + step)
            .mapToDouble(at -> waiting.get(at).from().point().kmTo(place))
            .average()
            .orElse(0)
        / rules.travel().kmPerSecond(second);
  }

  private Itinerary current(Vehicle vehicle) {
    List<Task> tasks = vehicle.tasks();
    int fixed = vehicle.fixedTasks();
    Stop[] stops = new Stop[tasks.size() - fixed];
    for (int at = 0; at < stops.length; at++) {
      Task task = tasks.get(fixed + at);
      Passenger rider = passenger(task.request());
      double pickupSecond =
          task.pickup() ? Double.NaN : vehicle.cabin.pickupSecondOf(task.request());
      stops[at] =
          task.pickup()
              ? rider.pickup()
              : Double.isNaN(pickupSecond) ? rider.dropoff() : rider.dropoffAfter(pickupSecond);
    }
    Departure start = starts[vehicle.number];
    return Itinerary.current(
        new Car(
            vehicle.number,
            rules.travel().placeOf(start.place()),
            start.second(),
            fixed == 0 && !tasks.isEmpty() ? tasks.get(0).place() : null,
            vehicle.legEndSecond(),
            fixed == 0 ? vehicle.freeSeats() : vehicle.seats,
            route ->
                !vehicle.isElectric() || vehicle.range().covers(tasksOf(vehicle, route), second)),
        pricing,
        stops);
  }

  private void send(Itinerary plan) {
    Vehicle vehicle = vehicles.get(plan.car().number());
    List<Task> tasks = tasksOf(vehicle, plan.stops());
    if (!tasks.equals(vehicle.tasks())) {
      vehicle.replan(tasks, second);
    }
  }

  private List<Task> tasksOf(Vehicle vehicle, List<Stop> stops) {
    List<Task> tasks = new ArrayList<>(vehicle.tasks().subList(0, vehicle.fixedTasks()));
    Point last = null;
    for (Stop stop : stops) {
      tasks.add(
          new Task(
              known.get(stop.passenger().id()).request,
              stop.isPickup() ? Task.Kind.PICKUP : Task.Kind.DROPOFF,
              stop.place().point().equals(last)));
      last = stop.place().point();
    }
    return tasks;
  }

  private Passenger passenger(Request request) {
    Known entry = known.get(request.id());
    if (entry == null) {
      Travel travel = rules.travel();
      double directSeconds =
          rules.operations().boardingSeconds()
              + request.directSeconds(travel, Math.max(0, request.second()));
      entry =
          new Known(
              request,
              new Passenger(
                  request.id(),
                  request.party(),
                  request.second(),
                  directSeconds,
                  travel.placeOf(request.from()),
                  travel.placeOf(request.to()),
                  InsertionMatcher.limits(
                      settings(), request.second(), rules.patienceSeconds(), directSeconds)));
      known.put(request.id(), entry);
    }
    return entry.passenger;
  }
}
