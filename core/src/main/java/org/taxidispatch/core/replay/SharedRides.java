package org.taxidispatch.core.replay;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  /** Takes the requests that it serves off the waiting list. */
  void match(
      int second,
      Atlas atlas,
      List<Vehicle> vehicles,
      List<Request> waiting,
      World world,
      Journal journal) {
    Map<Integer, List<Vehicle>> byRegion =
        vehicles.stream()
            .filter(vehicle -> !vehicle.isFetching())
            .collect(Collectors.groupingBy(vehicle -> atlas.regionAt(vehicle.positionAt(second))));
    Set<Request> served = Collections.newSetFromMap(new IdentityHashMap<>());
    waiting.stream()
        .collect(
            Collectors.groupingBy(
                request -> atlas.regionAt(request.from()), TreeMap::new, Collectors.toList()))
        .forEach(
            (region, requests) -> {
              List<Vehicle> own = byRegion.getOrDefault(region, List.of());
              Function<Request, RideProblem.Party> party =
                  request ->
                      new RideProblem.Party(
                          request.from(),
                          request.to(),
                          request.party(),
                          world.reachKm(request, second));
              List<Map<Boolean, List<Request>>> leaving =
                  own.stream()
                      .map(
                          vehicle ->
                              vehicle.onBoard.stream()
                                  .collect(
                                      Collectors.partitioningBy(
                                          rider -> atlas.regionAt(rider.to()) == region)))
                      .toList();
              BiFunction<Integer, Boolean, List<Request>> riders =
                  (car, here) -> leaving.get(car).getOrDefault(here, List.of());
              List<RideProblem.Car> cars =
                  IntStream.range(0, own.size())
                      .mapToObj(
                          car ->
                              new RideProblem.Car(
                                  own.get(car).positionAt(second),
                                  own.get(car).freeSeats(),
                                  riders.apply(car, true).stream().map(party).toList(),
                                  riders.apply(car, false).stream().map(party).toList()))
                      .toList();
              RideScheduler.Schedule schedule =
                  RideScheduler.solve(
                      new RideProblem(
                          cars,
                          requests.stream().map(party).toList(),
                          options.rewardKm(),
                          options.similarKm(),
                          options.mostStops()),
                      options.gap(),
                      options.limit(),
                      programs);
              journal.scheduled(schedule.gap());
              schedule
                  .stops()
                  .forEach(
                      (car, stops) -> {
                        List<Vehicle.Stop> route =
                            stops.stream()
                                .map(
                                    stop ->
                                        new Vehicle.Stop(
                                            (stop.pickup() ? requests : riders.apply(car, true))
                                                .get(stop.index()),
                                            stop.pickup()))
                                .toList();
                        if (isInTime(route, cars.get(car).position(), second, world)) {
                          route.stream()
                              .filter(Vehicle.Stop::pickup)
                              .forEach(stop -> served.add(stop.request()));
                          own.get(car)
                              .follow(withDropoffs(route, riders.apply(car, false)), second);
                        }
                      });
            });
    waiting.removeIf(served::contains);
  }

  /** The schedule assumed this moment's speed, which the next slot may not have. */
  private static boolean isInTime(
      List<Vehicle.Stop> route, Point start, double startSecond, World world) {
    Point at = start;
    double second = startSecond;
    for (Vehicle.Stop stop : route) {
      second += world.travel().seconds(at, stop.place(), second);
      at = stop.place();
      if (stop.pickup() && second > stop.request().second() + world.patienceSeconds()) {
        return false;
      }
    }
    return true;
  }

  /** After the region's stops, whoever is left is dropped off nearest first. */
  private static List<Vehicle.Stop> withDropoffs(
      List<Vehicle.Stop> inRegion, List<Request> ridingOn) {
    List<Vehicle.Stop> route = new ArrayList<>(inRegion);
    List<Request> left = new ArrayList<>(ridingOn);
    inRegion.stream().filter(Vehicle.Stop::pickup).forEach(stop -> left.add(stop.request()));
    while (!left.isEmpty()) {
      Point at = route.get(route.size() - 1).place();
      Request nearest =
          Collections.min(left, Comparator.comparingDouble(rider -> at.kmTo(rider.to())));
      left.remove(nearest);
      route.add(new Vehicle.Stop(nearest, false));
    }
    return route;
  }
}
