package org.taxidispatch.jobs.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.schedule.Fleet;
import org.taxidispatch.core.dispatch.schedule.Schedule;
import org.taxidispatch.core.dispatch.schedule.Task;
import org.taxidispatch.core.dispatch.schedule.Tasks;
import org.taxidispatch.core.dispatch.schedule.Vehicle;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.jobs.live.LiveMap;

/**
 * Vehicles that drive as in a replay, but decide nothing: they tell a service what happens, and
 * follow its orders.
 */
public final class SimulatedFleet implements DispatchListener {
  private final LiveMap map;
  private final EngineCalendar calendar;
  private final Fleet fleet;
  private final DispatchListener observer;

  /** Those that have been called in, until they have arrived or must have given up. */
  private final Map<String, Request> open = new HashMap<>();

  private final Set<Integer> onBoard = new HashSet<>();

  /** Whether the service has listed a drop-off, as it does where rides are shared. */
  private boolean shared;

  private final List<Map<String, Object>> events = new ArrayList<>();

  /** The observer is told all that the vehicles do. */
  public SimulatedFleet(
      LiveMap map,
      EngineCalendar calendar,
      List<Roster.Member> members,
      DispatchListener observer) {
    this.map = map;
    this.calendar = calendar;
    this.observer = observer;

    fleet = new Fleet(map.rules(), this);
    members.forEach(
        member ->
            fleet.add(member.id(), member.seats(), map.rules().travel().stopNear(member.start())));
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
    for (Vehicle vehicle : fleet.vehicles()) {
      drive(vehicle.schedule(), second);
      tell(
          "vehicle",
          vehicle.id(),
          second,
          Map.of(
              "lon",
              map.lon(vehicle.positionAt(second)),
              "lat",
              map.lat(vehicle.positionAt(second)),
              "occupied",
              !vehicle.schedule().cabin().isEmpty(),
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
    fleet.driveBy(map.rules().on(calendar.dayAt(second).type()), 0);
    shared |= orders.stream().anyMatch(order -> order.path("action").asText().equals("dropoff"));
    orders.stream()
        .collect(
            Collectors.groupingBy(
                order -> order.path("id").asText(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (id, own) -> follow(Objects.requireNonNull(fleet.find(id)).schedule(), own, second));
  }

  private void follow(Schedule schedule, List<JsonNode> orders, int second) {
    List<Task> tasks =
        Tasks.without(
            schedule.rides(),
            task -> shared || !onBoard.contains(Objects.requireNonNull(task.request()).id()));
    for (JsonNode order : orders) {
      Request request = open.get(order.path("rider").asText());
      boolean isPickup = order.path("action").asText().equals("pickup");
      if (request == null || (isPickup && onBoard.contains(request.id()))) {
        continue;
      }
      if (shared) {
        Point place = isPickup ? request.from() : request.to();
        tasks.add(
            Tasks.stop(
                request,
                isPickup,
                !tasks.isEmpty() && tasks.get(tasks.size() - 1).place().equals(place)));
      } else if (isPickup) {
        tasks.addAll(Tasks.ofRide(request));
      }
    }
    JsonNode last = orders.get(orders.size() - 1);
    if (tasks.isEmpty() && last.path("action").asText().equals("move")) {
      tasks.add(
          new Task.Move(
              map.rules()
                  .travel()
                  .stopNear(
                      map.point(last.path("lon").doubleValue(), last.path("lat").doubleValue())),
              0));
    }
    schedule.replan(tasks, second);
  }

  /** Each stop is made as soon as it is reached. */
  private static void drive(Schedule schedule, int second) {
    List<Task> tasks = schedule.tasks();
    double[] arrivals = schedule.arrivalSeconds(second);
    for (int at = 0; at < arrivals.length; at++) {
      Task task = tasks.get(at);
      if (task.opensDoors()) {
        schedule.makeStop(
            Objects.requireNonNull(task.request()), task instanceof Task.Pickup, arrivals[at]);
      }
    }
    schedule.advanceTo(second);
  }

  @Override
  public void drove(Leg leg) {
    observer.drove(leg);
  }

  @Override
  public void pickedUp(int vehicle, Request request, double second, int seatsInUse, int parties) {
    onBoard.add(request.id());
    tell(
        "pickup",
        Integer.toString(request.id()),
        second,
        Map.of("vehicle", fleet.get(vehicle).id()));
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
