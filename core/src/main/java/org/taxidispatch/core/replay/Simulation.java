package org.taxidispatch.core.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.taxidispatch.core.matching.Matchers;
import org.taxidispatch.core.math.Seeds;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.orders.Assignment;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;
import org.taxidispatch.core.trips.Slots;

/**
 * One day under one policy. At each tick vehicles advance, waiting riders are matched, and the
 * policy decides if that is due.
 */
public final class Simulation {
  final List<Vehicle> vehicles = new ArrayList<>();
  final List<Request> waiting = new ArrayList<>();
  final List<Request> lostSinceDecision = new ArrayList<>();

  private final World world;
  private final Journal journal;
  private final long seed;
  private final List<Roster.Member> members;

  private final Matching matching;
  private DoubleConsumer progress = share -> {};

  /** Shows a policy the present. */
  public interface Briefing {
    Situation at(int second, FleetState fleet, Taxis taxis);
  }

  public Simulation(World world, List<Point> starts, long seed, Journal journal) {
    this(
        world,
        Roster.startingAt(starts, world.mix()),
        Matchers.named(world.operations().matcher()),
        seed,
        journal);
  }

  public Simulation(
      World world, List<Roster.Member> members, Matcher matcher, long seed, Journal journal) {
    this.world = world;
    this.members = members;
    this.journal = journal;
    this.seed = seed;
    for (Roster.Member member : members) {
      vehicles.add(
          new Vehicle(
              vehicles.size(),
              member.seats(),
              world.travel().stopNear(member.start()),
              world,
              journal));
    }
    matching = new Matching(world, vehicles, matcher, journal);
  }

  /** From now on, tells after each round what share of the day has passed. */
  void reportTo(DoubleConsumer shareDone) {
    progress = shareDone;
  }

  /** Runs until every request, given in order of time, is served or lost. */
  public void run(List<Request> requests, Decider policy, Briefing briefing, SharedRides sharing) {
    boolean shared = policy.sharesRides() && sharing.options().enabled();
    int decideSeconds = 60 * policy.decideMinutes().orElse(world.decideMinutes());
    tickThrough(
        requests,
        second -> {
          boolean decides = second < Slots.DAY_SECONDS && isDue(second, decideSeconds);
          if (decides) {
            matching.valueBy(policy.worth(() -> situation(second, briefing)));
          }
          if (!shared) {
            lostSinceDecision.addAll(matching.match(second, waiting));
          } else if (isDue(second, 60 * sharing.options().roundMinutes())) {
            sharing.match(second, world.atlasAt(second), vehicles, waiting, world, journal);
            lostSinceDecision.addAll(matching.match(second, waiting));
          }
          if (decides) {
            decide(second, policy, briefing);
            lostSinceDecision.clear();
          }
        });
  }

  /** The same with no policy, so that vehicles move only for riders. */
  public void run(List<Request> requests) {
    tickThrough(requests, second -> matching.match(second, waiting));
  }

  private void tickThrough(List<Request> requests, IntConsumer dispatch) {
    boolean inShifts = Roster.hasOwnHours(members);
    int next = 0;
    for (int second = 0;
        second < Slots.DAY_SECONDS || next < requests.size() || !waiting.isEmpty();
        second += world.matchSeconds()) {
      for (Vehicle vehicle : vehicles) {
        vehicle.advanceTo(second);
        if (inShifts) {
          vehicle.setOnDuty(members.get(vehicle.id).duty().covers(second), second);
        }
      }
      while (next < requests.size() && requests.get(next).second() <= second) {
        waiting.add(requests.get(next++));
      }
      dispatch.accept(second);
      progress.accept(Math.min(1, (double) second / Slots.DAY_SECONDS));
      if (second < Slots.DAY_SECONDS
          && isDue(second + world.slots().seconds() / 2, world.slots().seconds())) {
        count(second);
      }
    }
    vehicles.forEach(vehicle -> vehicle.advanceTo(Double.MAX_VALUE));
  }

  private boolean isDue(int second, int periodSeconds) {
    return second % periodSeconds < world.matchSeconds();
  }

  private void count(int second) {
    journal.counted(
        second / world.slots().seconds(),
        vehicles.stream()
            .filter(vehicle -> vehicle.isOnDuty() && vehicle.onBoard.isEmpty())
            .map(vehicle -> vehicle.positionAt(second))
            .toList());
  }

  private Situation situation(int second, Briefing briefing) {
    return Census.at(second, world.atlasAt(second), vehicles, waiting, lostSinceDecision)
        .shownBy(briefing, second);
  }

  private void decide(int second, Decider policy, Briefing briefing) {
    if (vehicles.stream().noneMatch(Vehicle::isOnDuty)) {
      return;
    }
    Situation situation = situation(second, briefing);
    long startNanos = System.nanoTime();
    Decision decision = policy.decide(situation);
    journal.decided(second, situation, decision, (System.nanoTime() - startNanos) / 1e6);

    List<Order> orders = Assignment.orders(decision);
    List<Vehicle> available = vehicles.stream().filter(Vehicle::isAvailable).toList();
    for (int i = 0; i < orders.size(); i++) {
      if (orders.get(i).region() != situation.taxis().vacant().get(i).region()) {
        send(available.get(i), orders.get(i), second);
      } else {
        available.get(i).pullOver(second);
      }
    }
  }

  /** A driver who ignores an order goes on as before. */
  private void send(Vehicle vehicle, Order order, int second) {
    Optional<Point> station = order.station().map(world.travel()::stopNear);
    if (station.isPresent()
        ? !station.equals(vehicle.moveTarget())
        : order.region() != vehicle.orderedRegion()) {
      journal.ordered(vehicle.id, second);
      // The third number keeps this draw apart from that of the place.
      if (Seeds.stream(seed, vehicle.id, second, -1).nextDouble()
          >= world.operations().compliance()) {
        return;
      }
    }
    // The same vehicle always draws the same place, so a repeated order does not turn it round.
    Point place =
        station.orElseGet(
            () ->
                world
                    .travel()
                    .stopNear(
                        world
                            .atlasAt(second)
                            .draw(order.region(), Seeds.stream(seed, vehicle.id, order.region()))));
    vehicle.move(place, order.region(), second);
  }
}
