package org.taxidispatch.core.dispatch;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.simulation.Simulation;
import org.taxidispatch.core.spi.Order;

/**
 * What an operator would know at one tick of a replay, and what the replay's engine then orders. It
 * is in this package to see the vehicles.
 *
 * @param riders each with the id of the vehicle that is on its way, or the empty string
 * @param pickups by vehicle, the id of the request that it fetches after the round
 */
public record StoppedReplay(
    int second,
    List<Row> vehicles,
    Map<Request, String> riders,
    Map<String, Integer> pickups,
    Map<String, Order> orders) {
  /** A vehicle as the fleet file lists it. */
  public record Row(
      String id,
      Point position,
      boolean occupied,
      int freeSeats,
      Optional<Point> to,
      double freeInSeconds) {}

  /**
   * Runs a simulation up to a tick at which its policy decides, and does that tick on a copy of its
   * engine.
   */
  public static StoppedReplay at(
      int second, Simulation simulation, List<Request> requests, EngineSetup fresh) {
    simulation.runUntil(second);
    Simulation.Saved saved = simulation.save();
    DispatchEngine engine = DispatchEngine.restore(saved.engine(), fresh, DispatchListener.NONE);
    Instant now = fresh.calendar().instantAt(second);
    engine.advanceTo(now);
    for (int id = saved.nextRequest();
        id < requests.size() && requests.get(id).second() <= second;
        id++) {
      engine.observe(now, new FleetEvent.RideRequested(requests.get(id).withId(id)));
    }
    StoppedReplay stopped =
        new StoppedReplay(
            second, new ArrayList<>(), new LinkedHashMap<>(), new HashMap<>(), new HashMap<>());
    EngineState state = engine.save();
    Stream.concat(state.lostSinceDecision.stream(), state.waiting.stream())
        .forEach(request -> stopped.riders.put(request, ""));
    for (Vehicle vehicle : engine.vehicles()) {
      Departure free = vehicle.departureWithoutBooking(second);
      boolean occupied = !vehicle.isFree(true);
      stopped.vehicles.add(
          new Row(
              vehicle.id,
              vehicle.positionAt(second),
              occupied,
              vehicle.freeSeats(),
              occupied ? Optional.of(free.place()) : vehicle.moveTarget(),
              free.second() - second));
      if (vehicle.booking() != null) {
        stopped.riders.put(vehicle.booking().request(), vehicle.id);
      }
    }
    engine.valueVehicles(now);
    engine.match(now);
    engine.rebalance(now).forEach(move -> stopped.orders.put(move.vehicleId(), move.order()));
    stopped.vehicles.forEach(
        row ->
            engine.stopsOf(row.id).stream()
                .filter(stop -> stop.kind() == PlannedStop.Kind.PICKUP)
                .forEach(stop -> stopped.pickups.put(row.id, stop.request().id())));
    return stopped;
  }
}
