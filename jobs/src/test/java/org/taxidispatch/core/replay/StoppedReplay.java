package org.taxidispatch.core.replay;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.taxidispatch.core.matching.Matchers;
import org.taxidispatch.core.orders.Assignment;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Round;
import org.taxidispatch.core.spi.Situation;

/**
 * Runs a replay, and notes at some seconds what an operator would know and what was then ordered.
 * It is in this package to see the vehicles.
 */
public final class StoppedReplay implements Matcher, Journal {
  public final Map<Integer, Stopped> stops = new TreeMap<>();

  private final Set<Integer> seconds;
  private final Matcher matcher;
  private final Simulation simulation;

  /**
   * The state before the round, and by vehicle the rider that it had after the round, or its order.
   */
  public record Stopped(
      Moment moment,
      List<Request> requests,
      Map<Integer, Integer> pickups,
      Map<Integer, Order> orders) {}

  public StoppedReplay(World world, List<Point> starts, Set<Integer> seconds) {
    this.seconds = seconds;
    matcher = Matchers.named(world.operations().matcher());
    simulation = new Simulation(world, Roster.startingAt(starts, world.mix()), this, 1, this);
  }

  public Simulation simulation() {
    return simulation;
  }

  @Override
  public void match(Round round) {
    if (seconds.contains(round.second())) {
      stops.put(round.second(), stopAt(round.second()));
    }
    matcher.match(round);
  }

  private Stopped stopAt(int second) {
    List<Moment.Cab> cabs = new ArrayList<>();
    Map<Request, OptionalInt> riders = new LinkedHashMap<>();
    simulation.lostSinceDecision.forEach(request -> riders.put(request, OptionalInt.empty()));
    simulation.waiting.forEach(request -> riders.put(request, OptionalInt.empty()));
    for (Vehicle vehicle : simulation.vehicles) {
      Vehicle.Opening free = vehicle.openingWithoutBooking(second);
      boolean occupied = !vehicle.isFree(true);
      cabs.add(
          new Moment.Cab(
              vehicle.positionAt(second),
              vehicle.seats,
              vehicle.freeSeats(),
              occupied,
              occupied ? Optional.of(free.place()) : vehicle.moveTarget(),
              free.second() - second));
      if (vehicle.booking() != null) {
        riders.put(vehicle.booking().request(), OptionalInt.of(vehicle.id));
      }
    }
    List<Moment.Rider> listed = new ArrayList<>();
    riders.forEach(
        (request, cab) ->
            listed.add(
                new Moment.Rider(
                    request.second(),
                    request.from(),
                    Optional.of(request.to()),
                    request.party(),
                    cab)));
    return new Stopped(
        new Moment(second, cabs, listed),
        List.copyOf(riders.keySet()),
        new TreeMap<>(),
        new TreeMap<>());
  }

  @Override
  public void decided(int second, Situation situation, Decision decision, double millis) {
    Stopped stopped = stops.get(second);
    if (stopped == null) {
      return;
    }
    Iterator<Order> orders = Assignment.orders(decision).iterator();
    for (Vehicle vehicle : simulation.vehicles) {
      if (vehicle.isAvailable()) {
        stopped.orders.put(vehicle.id, orders.next());
      } else if (vehicle.booking() != null) {
        stopped.pickups.put(vehicle.id, stopped.requests.indexOf(vehicle.booking().request()));
      }
    }
  }

  @Override
  public String name() {
    return matcher.name();
  }

  @Override
  public double freeWithinSeconds(SettingValues settings) {
    return matcher.freeWithinSeconds(settings);
  }

  @Override
  public boolean revises() {
    return matcher.revises();
  }

  @Override
  public void drove(Leg leg) {}

  @Override
  public void pickedUp(int vehicle, Request request, double second, int seatsInUse, int parties) {}

  @Override
  public void droppedOff(int vehicle, Request request, double second, double detourSeconds) {}

  @Override
  public void lost(Request request, Loss reason) {}
}
