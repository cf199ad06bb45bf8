package org.taxidispatch.core.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.math.Seeds;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.orders.Assignment;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;
import org.taxidispatch.core.trips.Slots;

/**
 * One day under one policy. At each tick vehicles advance, waiting riders take the nearest
 * available vehicle in order of arrival, and the policy decides if that is due.
 */
public final class Simulation {
  private final World world;
  private final Journal journal;
  private final long seed;
  private final List<Vehicle> vehicles;
  private final NearestVehicles nearest;
  private final List<Request> waiting = new ArrayList<>();

  /** Shows a policy the present. */
  public interface Briefing {
    Situation at(int second, FleetState fleet, Taxis taxis);
  }

  public Simulation(World world, List<Point> starts, long seed, Journal journal) {
    this.world = world;
    this.journal = journal;
    this.seed = seed;
    vehicles =
        IntStream.range(0, starts.size())
            .mapToObj(
                id ->
                    new Vehicle(
                        id, world.mix().seatsOf(id), starts.get(id), world.travel(), journal))
            .toList();
    nearest = new NearestVehicles(world.atlasAt(0).bounds(), vehicles);
  }

  /** Runs until every request, given in order of time, is served or lost. */
  public void run(List<Request> requests, Decider policy, Briefing briefing, SharedRides sharing) {
    boolean shared = policy.sharesRides() && sharing.options().enabled();
    int decideSeconds = 60 * policy.decideMinutes().orElse(world.decideMinutes());
    int next = 0;
    for (int second = 0;
        second < Slots.DAY_SECONDS || next < requests.size() || !waiting.isEmpty();
        second += world.matchSeconds()) {
      for (Vehicle vehicle : vehicles) {
        vehicle.advanceTo(second);
      }
      while (next < requests.size() && requests.get(next).second() <= second) {
        waiting.add(requests.get(next++));
      }
      if (!shared) {
        matchNearest(second);
      } else if (isDue(second, 60 * sharing.options().roundMinutes())) {
        sharing.match(second, world.atlasAt(second), vehicles, waiting, world, journal);
        matchNearest(second);
      }
      if (second < Slots.DAY_SECONDS && isDue(second, decideSeconds)) {
        decide(second, policy, briefing);
      }
      if (second < Slots.DAY_SECONDS
          && isDue(second + world.slots().seconds() / 2, world.slots().seconds())) {
        int now = second;
        journal.counted(
            second / world.slots().seconds(),
            vehicles.stream()
                .filter(vehicle -> vehicle.onBoard.isEmpty())
                .map(vehicle -> vehicle.positionAt(now))
                .toList());
      }
    }
    vehicles.forEach(vehicle -> vehicle.advanceTo(Double.MAX_VALUE));
  }

  private boolean isDue(int second, int periodSeconds) {
    return second % periodSeconds < world.matchSeconds();
  }

  private void matchNearest(int second) {
    if (waiting.isEmpty()) {
      return;
    }
    nearest.refresh(second);
    List<Request> unmatched = new ArrayList<>();
    for (Request request : waiting) {
      int secondsLeft = request.second() + world.patienceSeconds() - second;
      // Twice the usual reach, for roads that the user's matrix makes faster.
      Vehicle vehicle =
          secondsLeft < 0
              ? null
              : nearest.find(
                  request,
                  (world.travel() instanceof Travel.Matrix ? 2 : 1)
                      * world.reachKm(request, second));
      if (vehicle != null
          && world.travel().seconds(vehicle.positionAt(second), request.from(), second)
              <= secondsLeft) {
        nearest.remove(vehicle);
        vehicle.follow(
            List.of(new Vehicle.Stop(request, true), new Vehicle.Stop(request, false)), second);
      } else if (secondsLeft < world.matchSeconds()) {
        journal.lost(request);
      } else {
        unmatched.add(request);
      }
    }
    waiting.clear();
    waiting.addAll(unmatched);
  }

  private void decide(int second, Decider policy, Briefing briefing) {
    Atlas atlas = world.atlasAt(second);
    int regions = atlas.regions().size();
    FleetState fleet = new FleetState(new double[regions], new double[regions]);
    Taxis taxis = Taxis.none(regions);
    waiting.forEach(request -> taxis.waitingRiders()[atlas.regionAt(request.from())]++);
    for (Vehicle vehicle : vehicles) {
      Point position = vehicle.positionAt(second);
      int region = atlas.regionAt(position);
      if (vehicle.isAvailable()) {
        fleet.vacant()[region]++;
        taxis.vacant().add(new Taxis.Vacant(position, region, vehicle.seats));
      } else {
        fleet.occupied()[region]++;
        taxis.occupiedFreeSeats()[region] += vehicle.freeSeats();
        taxis
            .arrivals()
            .add(
                new Taxis.Arrival(
                    atlas.regionAt(vehicle.lastStop()), (vehicle.freeSecond() - second) / 60));
      }
    }
    Situation situation = briefing.at(second, fleet, taxis);
    long startNanos = System.nanoTime();
    Decision decision = policy.decide(situation);
    journal.decided(second, situation, decision, (System.nanoTime() - startNanos) / 1e6);
    List<Order> orders = Assignment.orders(decision);
    List<Vehicle> available = vehicles.stream().filter(Vehicle::isAvailable).toList();
    for (int i = 0; i < orders.size(); i++) {
      Vehicle vehicle = available.get(i);
      Order order = orders.get(i);
      if (order.region() == taxis.vacant().get(i).region()) {
        vehicle.halt(second);
      } else {
        vehicle.move(order.station().orElseGet(() -> anywhereIn(atlas, order, vehicle)), second);
      }
    }
  }

  /** The same vehicle always draws the same place, so a repeated order does not turn it round. */
  private Point anywhereIn(Atlas atlas, Order order, Vehicle vehicle) {
    return atlas.draw(order.region(), Seeds.stream(seed, vehicle.id, order.region()));
  }
}
