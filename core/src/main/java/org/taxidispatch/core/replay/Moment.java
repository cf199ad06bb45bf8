package org.taxidispatch.core.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.taxidispatch.core.matching.Matchers;
import org.taxidispatch.core.orders.Assignment;
import org.taxidispatch.core.regions.Locator;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Situation;

/**
 * A fleet and its riders at one second of the day. It gets the round of matching and the decision
 * that a replay would give it.
 */
public record Moment(int second, List<Cab> cabs, List<Rider> riders) {
  /**
   * A vehicle on duty.
   *
   * @param to where its ride or its move ends, if that is known
   * @param freeInSeconds until its ride is over, or until a vacant one can set off
   */
  public record Cab(
      Point position,
      int seats,
      int freeSeats,
      boolean occupied,
      Optional<Point> to,
      double freeInSeconds) {}

  /**
   * A party that is not yet on board.
   *
   * @param cab the index of the vehicle that it was promised
   */
  public record Rider(int second, Point from, Optional<Point> to, int party, OptionalInt cab) {}

  /**
   * By the index of the vehicle: the indices of the riders that it is to fetch, or else, if it is
   * vacant, its order.
   */
  public record Answer(Map<Integer, List<Integer>> pickups, Map<Integer, Order> orders) {}

  public Answer answer(World world, Locator locator, Decider policy, Simulation.Briefing briefing) {
    List<Vehicle> vehicles = new ArrayList<>();
    cabs.forEach(cab -> vehicles.add(vehicle(vehicles.size(), cab, world, locator)));
    IdentityHashMap<Request, Integer> indices = new IdentityHashMap<>();
    List<Request> waiting = new ArrayList<>();
    List<Request> lost = new ArrayList<>();
    for (Rider rider : riders) {
      Request request = request(rider);
      indices.put(request, indices.size());
      if (rider.cab.isPresent()) {
        promise(vehicles.get(rider.cab.getAsInt()), request, world);
      } else {
        (rider.second + world.patienceSeconds() < second ? lost : waiting).add(request);
      }
    }
    Supplier<Situation> situation =
        () -> Census.at(second, locator, vehicles, waiting, lost).shownBy(briefing, second);
    if (!riders.isEmpty()) {
      Matching matching =
          new Matching(world, vehicles, Matchers.named(world.operations().matcher()), Journal.NONE);
      matching.valueBy(policy.worth(situation));
      lost.addAll(matching.match(second, waiting));
    }

    Answer answer = new Answer(new HashMap<>(), new HashMap<>());
    vehicles.stream()
        .filter(Vehicle::isFetching)
        .forEach(
            vehicle ->
                answer.pickups.put(
                    vehicle.id, vehicle.awaited().stream().map(indices::get).toList()));
    List<Vehicle> available = vehicles.stream().filter(Vehicle::isAvailable).toList();
    List<Order> orders =
        available.isEmpty() ? List.of() : Assignment.orders(policy.decide(situation.get()));
    for (int i = 0; i < orders.size(); i++) {
      answer.orders.put(available.get(i).id, orders.get(i));
    }
    return answer;
  }

  private Vehicle vehicle(int id, Cab cab, World world, Locator locator) {
    Vehicle vehicle = new Vehicle(id, cab.seats, cab.position, world, Journal.NONE);
    if (cab.occupied) {
      vehicle.resume(
          cab.to.orElse(cab.position),
          cab.seats - cab.freeSeats,
          cab.to.isPresent() ? second + cab.freeInSeconds : Double.POSITIVE_INFINITY,
          second);
    } else {
      vehicle.holdUntil(second + cab.freeInSeconds);
      cab.to.ifPresent(place -> vehicle.move(place, locator.regionAt(place), second));
    }
    return vehicle;
  }

  /** A ride to nobody knows where takes its vehicle out of sight for good. */
  private static Request request(Rider rider) {
    return new Request(
        rider.second,
        rider.from,
        rider.to.orElse(rider.from),
        rider.party,
        rider.to.isPresent() ? null : new Request.Exit(rider.from, Double.POSITIVE_INFINITY, 0));
  }

  private void promise(Vehicle vehicle, Request request, World world) {
    Vehicle.Opening opening = vehicle.opening(second);
    vehicle.book(
        request,
        opening.second()
            + world.travel().seconds(opening.place(), request.from(), opening.second()),
        second);
  }
}
