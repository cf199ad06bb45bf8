package org.taxidispatch.core.replay;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.taxidispatch.core.model.LinearProgram;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.sharing.RideProblem;
import org.taxidispatch.core.sharing.RideScheduler;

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
      implements Serializable {}

  /** A vehicle of one region, with its riders sorted by whether they get out there. */
  private record Candidate(Vehicle vehicle, List<Request> leavingHere, List<Request> ridingOn) {
    static Candidate of(Vehicle vehicle, Atlas atlas, int region) {
      Candidate candidate = new Candidate(vehicle, new ArrayList<>(), new ArrayList<>());
      for (Request rider : vehicle.onBoard) {
        (atlas.regionAt(rider.to()) == region ? candidate.leavingHere : candidate.ridingOn)
            .add(rider);
      }
      return candidate;
    }
  }

  /** Takes the requests that it serves off the waiting list. */
  void match(
      int second,
      Atlas atlas,
      List<Vehicle> vehicles,
      List<Request> waiting,
      World world,
      Journal journal) {
    Map<Integer, List<Vehicle>> vehiclesByRegion = new HashMap<>();
    for (Vehicle vehicle : vehicles) {
      if (vehicle.canShare()) {
        vehiclesByRegion
            .computeIfAbsent(
                atlas.regionAt(vehicle.positionAt(second)), region -> new ArrayList<>())
            .add(vehicle);
      }
    }
    Map<Integer, List<Request>> requestsByRegion = new TreeMap<>();
    for (Request request : waiting) {
      if (request.exit() == null) {
        requestsByRegion
            .computeIfAbsent(atlas.regionAt(request.from()), region -> new ArrayList<>())
            .add(request);
      }
    }
    Set<Request> served = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Map.Entry<Integer, List<Request>> region : requestsByRegion.entrySet()) {
      List<Candidate> candidates = new ArrayList<>();
      for (Vehicle vehicle : vehiclesByRegion.getOrDefault(region.getKey(), List.of())) {
        candidates.add(Candidate.of(vehicle, atlas, region.getKey()));
      }
      RideScheduler.Schedule schedule =
          RideScheduler.solve(
              problem(candidates, region.getValue(), world, second),
              options.gap(),
              options.limit(),
              programs);
      journal.scheduled(schedule.gap());
      for (Map.Entry<Integer, List<RideProblem.Stop>> car : schedule.stops().entrySet()) {
        served.addAll(
            send(candidates.get(car.getKey()), car.getValue(), region.getValue(), world, second));
      }
    }
    waiting.removeIf(served::contains);
  }

  private RideProblem problem(
      List<Candidate> candidates, List<Request> requests, World world, int second) {
    List<RideProblem.Car> cars = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Vehicle vehicle = candidate.vehicle();
      cars.add(
          new RideProblem.Car(
              vehicle.positionAt(second),
              vehicle.freeSeats(),
              parties(candidate.leavingHere(), world, second),
              parties(candidate.ridingOn(), world, second)));
    }
    return new RideProblem(
        cars,
        parties(requests, world, second),
        options.rewardKm(),
        options.similarKm(),
        options.mostStops());
  }

  private static List<RideProblem.Party> parties(List<Request> requests, World world, int second) {
    List<RideProblem.Party> parties = new ArrayList<>();
    for (Request request : requests) {
      parties.add(
          new RideProblem.Party(
              request.from(), request.to(), request.party(), world.reachKm(request, second)));
    }
    return parties;
  }

  /**
   * Starts a vehicle on its schedule if that reaches every rider in time, and returns the requests
   * that it will pick up.
   */
  private static List<Request> send(
      Candidate candidate,
      List<RideProblem.Stop> stops,
      List<Request> requests,
      World world,
      int second) {
    List<Stop> route = new ArrayList<>();
    for (RideProblem.Stop stop : stops) {
      List<Request> source = stop.pickup() ? requests : candidate.leavingHere();
      route.add(new Stop(source.get(stop.index()), stop.pickup()));
    }
    if (!isInTime(route, candidate.vehicle().turn(second), world)) {
      return List.of();
    }
    candidate.vehicle().follow(withDropoffs(route, candidate.ridingOn()), second);
    return route.stream().filter(Stop::pickup).map(Stop::request).toList();
  }

  /**
   * The schedule assumed the street grid at this moment's usual speed, and no time for boarding.
   */
  private static boolean isInTime(List<Stop> route, Vehicle.Opening start, World world) {
    Point at = start.place();
    double second = start.second();
    for (Stop stop : route) {
      second += world.travel().seconds(at, stop.place(), second);
      at = stop.place();
      if (stop.pickup() && second > stop.request().second() + world.patienceSeconds()) {
        return false;
      }
      second += world.operations().boardingSeconds();
    }
    return true;
  }

  /** After the region's stops, whoever is left is dropped off nearest first. */
  private static List<Stop> withDropoffs(List<Stop> inRegion, List<Request> ridingOn) {
    List<Stop> route = new ArrayList<>(inRegion);
    List<Request> left = new ArrayList<>(ridingOn);
    inRegion.stream().filter(Stop::pickup).forEach(stop -> left.add(stop.request()));
    while (!left.isEmpty()) {
      Point at = route.get(route.size() - 1).place();
      Request nearest =
          Collections.min(left, Comparator.comparingDouble(rider -> at.kmTo(rider.to())));
      left.remove(nearest);
      route.add(new Stop(nearest, false));
    }
    return route;
  }
}
