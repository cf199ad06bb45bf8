package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.taxidispatch.core.dispatch.sharing.RideProblem;
import org.taxidispatch.core.dispatch.sharing.RideScheduler;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.RegionRaster;
import org.taxidispatch.core.spi.LinearProgram;

/** Runs a round of ride-sharing in each region, and sends the vehicles on their schedules. */
public record SharedRides(Options options, Supplier<LinearProgram> programs) {
  /** Its settings; see {@link RideProblem}. */
  public record Options(
      boolean enabled,
      int roundMinutes,
      double rewardKm,
      double similarKm,
      int mostStops,
      double gap,
      Duration limit)
      implements Serializable {
    /** No ride is shared. */
    public static final Options OFF = new Options(false, 1, 1, 1, 1, 1, Duration.ZERO);
  }

  /** A vehicle of one region, with its riders sorted by whether they get out there. */
  private record Candidate(Vehicle vehicle, List<Request> leavingHere, List<Request> ridingOn) {
    static Candidate of(Vehicle vehicle, RegionRaster raster, int region) {
      Candidate candidate = new Candidate(vehicle, new ArrayList<>(), new ArrayList<>());
      for (Request rider : vehicle.cabin.requests()) {
        (raster.regionAt(rider.to()) == region ? candidate.leavingHere : candidate.ridingOn)
            .add(rider);
      }
      return candidate;
    }
  }

  /** Takes the requests that it serves off the waiting list. */
  void match(
      int second,
      RegionRaster raster,
      List<Vehicle> vehicles,
      List<Request> waiting,
      DispatchRules rules,
      DispatchListener listener) {
    Map<Integer, List<Vehicle>> vehiclesByRegion = new HashMap<>();
    for (Vehicle vehicle : vehicles) {
      if (vehicle.canShare()) {
        vehiclesByRegion
            .computeIfAbsent(
                raster.regionAt(vehicle.positionAt(second)), region -> new ArrayList<>())
            .add(vehicle);
      }
    }
    Map<Integer, List<Request>> requestsByRegion = new TreeMap<>();
    for (Request request : waiting) {
      if (request.exit() == null) {
        requestsByRegion
            .computeIfAbsent(raster.regionAt(request.from()), region -> new ArrayList<>())
            .add(request);
      }
    }
    Set<Request> served = new HashSet<>();
    for (Map.Entry<Integer, List<Request>> region : requestsByRegion.entrySet()) {
      List<Candidate> candidates = new ArrayList<>();
      for (Vehicle vehicle : vehiclesByRegion.getOrDefault(region.getKey(), List.of())) {
        candidates.add(Candidate.of(vehicle, raster, region.getKey()));
      }
      RideScheduler.Schedule schedule =
          RideScheduler.solve(
              problem(candidates, region.getValue(), rules, second),
              options.gap(),
              options.limit(),
              programs);
      listener.scheduled(schedule.gap());
      for (Map.Entry<Integer, List<RideProblem.Stop>> car : schedule.stops().entrySet()) {
        served.addAll(
            send(candidates.get(car.getKey()), car.getValue(), region.getValue(), rules, second));
      }
    }
    waiting.removeIf(served::contains);
  }

  private RideProblem problem(
      List<Candidate> candidates, List<Request> requests, DispatchRules rules, int second) {
    List<RideProblem.Car> cars = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Vehicle vehicle = candidate.vehicle();
      cars.add(
          new RideProblem.Car(
              vehicle.positionAt(second),
              vehicle.freeSeats(),
              parties(candidate.leavingHere(), rules, second),
              parties(candidate.ridingOn(), rules, second)));
    }
    return new RideProblem(
        cars,
        parties(requests, rules, second),
        options.rewardKm(),
        options.similarKm(),
        options.mostStops());
  }

  private static List<RideProblem.Party> parties(
      List<Request> requests, DispatchRules rules, int second) {
    List<RideProblem.Party> parties = new ArrayList<>();
    for (Request request : requests) {
      parties.add(
          new RideProblem.Party(
              request.from(), request.to(), request.party(), rules.reachKm(request, second)));
    }
    return parties;
  }

  /**
   * Starts a vehicle on its schedule if that reaches every rider in time and a plug after them, and
   * returns the requests that it will pick up.
   */
  private static List<Request> send(
      Candidate candidate,
      List<RideProblem.Stop> stops,
      List<Request> requests,
      DispatchRules rules,
      int second) {
    List<Task> route = new ArrayList<>();
    for (RideProblem.Stop stop : stops) {
      List<Request> source = stop.pickup() ? requests : candidate.leavingHere();
      route.add(new Task(source.get(stop.index()), stop.pickup()));
    }
    List<Task> whole = withDropoffs(route, candidate.ridingOn());
    if (!isInTime(route, candidate.vehicle().nextTurn(second), rules)
        || !candidate.vehicle().range().covers(whole, second)) {
      return List.of();
    }
    candidate.vehicle().follow(whole, second);
    return route.stream().filter(Task::pickup).map(Task::request).toList();
  }

  /**
   * The schedule assumed the street grid at this moment's usual speed, and no time for boarding.
   */
  private static boolean isInTime(List<Task> route, Departure start, DispatchRules rules) {
    Point at = start.place();
    double second = start.second();
    for (Task stop : route) {
      second += rules.travel().seconds(at, stop.place(), second);
      at = stop.place();
      if (stop.pickup() && second > stop.request().second() + rules.patienceSeconds()) {
        return false;
      }
      second += rules.operations().boardingSeconds();
    }
    return true;
  }

  /** After the region's stops, whoever is left is dropped off nearest first. */
  private static List<Task> withDropoffs(List<Task> inRegion, List<Request> ridingOn) {
    List<Task> route = new ArrayList<>(inRegion);
    List<Request> left = new ArrayList<>(ridingOn);
    inRegion.stream().filter(Task::pickup).forEach(stop -> left.add(stop.request()));
    while (!left.isEmpty()) {
      Point at = route.get(route.size() - 1).place();
      Request nearest =
          Collections.min(left, Comparator.comparingDouble(rider -> at.kmTo(rider.to())));
      left.remove(nearest);
      route.add(new Task(nearest, false));
    }
    return route;
  }
}
