package org.taxidispatch.jobs.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.taxidispatch.core.dispatch.DispatchEngine;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.EngineCalendar;
import org.taxidispatch.core.dispatch.EngineSetup;
import org.taxidispatch.core.dispatch.FleetEvent;
import org.taxidispatch.core.dispatch.PlannedStop;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.VehicleView;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.jobs.live.LiveMap;

/**
 * Vehicles that drive as in a replay, but decide nothing: they tell a service what happens, and
 * follow its orders.
 */
public final class SimulatedFleet implements DispatchListener {
  private final LiveMap map;
  private final EngineCalendar calendar;
  private final DispatchEngine vehicles;
  private final DispatchListener observer;
  private final boolean shared;

  /** Those that have been called in, until they have arrived or must have given up. */
  private final Map<String, Request> open = new HashMap<>();

  private final Set<Integer> onBoard = new HashSet<>();
  private final List<Map<String, Object>> events = new ArrayList<>();
  private final List<String> ids;

  /** The observer is told all that the vehicles do. */
  public SimulatedFleet(
      LiveMap map,
      EngineCalendar calendar,
      List<Roster.Member> members,
      DispatchListener observer) {
    this.map = map;
    this.calendar = calendar;
    this.observer = observer;
    shared = map.rules().operations().sharesRides();
    ids = members.stream().map(Roster.Member::id).toList();
    vehicles = new DispatchEngine(new EngineSetup(map.rules(), calendar, null), this);
    members.forEach(
        member ->
            vehicles.observe(
                calendar.origin(),
                new FleetEvent.VehicleAdded(
                    member.id(),
                    map.rules().travel().stopNear(member.start()),
                    member.seats(),
                    0,
                    null)));
  }

  /**
   * Drives up to a second, and holds a round there with these new requests, whose rides must stay
   * inside the regions.
   */
  public void step(int second, List<Request> requests, ServiceClient service)
      throws IOException, InterruptedException {
    List<Map<String, Object>> batch = eventsUntil(second, requests);
    batch.add(event("tick", "tick", second));
    service.post(batch);
    follow(service.newOrders(), second);
  }

  /** Drives up to a second, and returns what there is to tell. */
  public List<Map<String, Object>> eventsUntil(int second, List<Request> requests) {
    vehicles.advanceTo(calendar.instantAt(second));
    for (VehicleView vehicle : vehicles.views()) {
      tell(
          "vehicle",
          vehicle.id(),
          second,
          Map.of(
              "lon",
              map.lon(vehicle.position()),
              "lat",
              map.lat(vehicle.position()),
              "occupied",
              vehicle.activity() == VehicleView.Activity.CARRYING,
              "free_seats",
              vehicle.freeSeats()));
    }
    open.values()
        .removeIf(
            request ->
                !onBoard.contains(request.id())
                    && request.second() < second - 2 * map.rules().patienceSeconds() - 600);
    for (Request request : requests) {
      open.put(Integer.toString(request.id()), request);
      tell(
          "request",
          Integer.toString(request.id()),
          request.second(),
          Map.of(
              "lon",
              map.lon(request.from()),
              "lat",
              map.lat(request.from()),
              "to_lon",
              map.lon(request.to()),
              "to_lat",
              map.lat(request.to()),
              "party",
              request.party()));
    }
    List<Map<String, Object>> told = new ArrayList<>(events);
    events.clear();
    return told;
  }

  /** A vehicle's orders of one round replace its earlier ones. */
  public void follow(List<JsonNode> orders, int second) {
    Instant now = calendar.instantAt(second);
    orders.stream()
        .collect(
            Collectors.groupingBy(
                order -> order.path("id").asText(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (id, own) -> {
              List<PlannedStop> stops = new ArrayList<>(vehicles.stopsOf(id));
              stops.removeIf(
                  stop -> shared || !onBoard.contains(Objects.requireNonNull(stop.request()).id()));
              for (JsonNode order : own) {
                Request request = open.get(order.path("rider").asText());
                boolean pickup = order.path("action").asText().equals("pickup");
                if (request != null && pickup && !onBoard.contains(request.id())) {
                  stops.add(
                      new PlannedStop(
                          PlannedStop.Kind.PICKUP, request, request.from(), Double.NaN));
                }
                if (request != null
                    && (shared ? !pickup : pickup && !onBoard.contains(request.id()))) {
                  stops.add(
                      new PlannedStop(PlannedStop.Kind.DROPOFF, request, request.to(), Double.NaN));
                }
              }
              vehicles.observe(now, new FleetEvent.StopsGiven(id, stops, shared));
              JsonNode last = own.get(own.size() - 1);
              if (stops.isEmpty() && last.path("action").asText().equals("move")) {
                vehicles.observe(
                    now,
                    new FleetEvent.MoveBegun(
                        id,
                        map.rules()
                            .travel()
                            .stopNear(
                                map.point(
                                    last.path("lon").doubleValue(),
                                    last.path("lat").doubleValue())),
                        0));
              }
            });
  }

  @Override
  public void drove(Leg leg) {
    observer.drove(leg);
  }

  @Override
  public void pickedUp(int vehicle, Request request, double second, int seatsInUse, int parties) {
    onBoard.add(request.id());
    tell("pickup", Integer.toString(request.id()), second, Map.of("vehicle", ids.get(vehicle)));
    observer.pickedUp(vehicle, request, second, seatsInUse, parties);
  }

  @Override
  public void droppedOff(int vehicle, Request request, double second, double detourSeconds) {
    onBoard.remove(request.id());
    open.remove(Integer.toString(request.id()));
    tell("dropoff", Integer.toString(request.id()), second, Map.of());
    observer.droppedOff(vehicle, request, second, detourSeconds);
  }

  @Override
  public void lost(Request request, Loss reason) {
    observer.lost(request, reason);
  }

  private void tell(String type, String id, double second, Map<String, Object> fields) {
    Map<String, Object> event = event(type, id, second);
    event.putAll(fields);
    events.add(event);
  }

  private Map<String, Object> event(String type, String id, double second) {
    return new HashMap<>(
        Map.of(
            "type",
            type,
            "id",
            id,
            "time",
            calendar.origin().plusNanos(Math.round(1e9 * second)).toString()));
  }
}
