package org.taxidispatch.jobs.live.service;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchEngine;
import org.taxidispatch.core.dispatch.PlannedStop;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.VehicleView;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.jobs.live.Instruction;
import org.taxidispatch.jobs.live.LiveMap;

/**
 * Turns what has changed in one round into orders. A vehicle whose stops have changed is told all
 * of them again.
 */
final class OrderWriter {
  private final Ledger ledger;
  private final LiveMap map;
  private final LiveRiders riders;
  private final ZonedDateTime time;
  private final int second;
  private final List<Map<String, @Nullable Object>> orders = new ArrayList<>();

  OrderWriter(Ledger ledger, LiveMap map, LiveRiders riders, Instant time) {
    this.ledger = ledger;
    this.map = map;
    this.riders = riders;
    this.time = time.atZone(map.zone());
    second = (int) ledger.secondOf(time);
  }

  /**
   * The set has the vehicles that the policy has just moved or stopped. Drop-offs are told only
   * where rides are shared.
   */
  List<Map<String, @Nullable Object>> write(
      DispatchEngine engine, List<VehicleView> vehicles, Set<String> moved, boolean shared) {
    for (VehicleView vehicle : vehicles) {
      List<PlannedStop> stops = new ArrayList<>();
      for (PlannedStop stop : engine.stopsOf(vehicle.id())) {
        Request request = stop.request();
        if (request != null) {
          riders.expect(vehicle.id(), stop, request);
        }
        if (stop.kind() != PlannedStop.Kind.DROPOFF
            || (shared && request != null && request.exit() == null)) {
          stops.add(stop);
        }
      }
      Ledger.Contact contact = Objects.requireNonNull(ledger.vehicles.get(vehicle.id()));
      int[] told = contact.told;
      contact.told = new int[stops.size()];
      Arrays.setAll(contact.told, at -> code(stops.get(at)));
      boolean changed =
          !Arrays.equals(
              contact.told, Arrays.stream(told).filter(code -> !isDone(vehicle, code)).toArray());
      if (changed && !stops.isEmpty()) {
        stops.forEach(
            stop ->
                add(
                    vehicle,
                    Instruction.Action.valueOf(stop.kind().name()),
                    stop.place(),
                    stop.request(),
                    stop.second() - second));
      } else if (changed || moved.contains(vehicle.id())) {
        moveOrStay(vehicle);
      }
    }
    return orders;
  }

  /**
   * Whether the vehicle itself has made a stop that it was told, so that its absence is no news.
   */
  private boolean isDone(VehicleView vehicle, int code) {
    return code < 0
        ? vehicle.activity() != VehicleView.Activity.CHARGING
        : riders.wasMadeBy(vehicle.id(), code / 2, code % 2 == 0);
  }

  private void moveOrStay(VehicleView vehicle) {
    Point target = vehicle.target();
    if (vehicle.activity() == VehicleView.Activity.MOVING && target != null) {
      add(
          vehicle,
          Instruction.Action.MOVE,
          target,
          null,
          map.rules()
              .travel()
              .seconds(vehicle.position(), target, time.toLocalTime().toSecondOfDay()));
    } else {
      add(vehicle, Instruction.Action.STAY, vehicle.position(), null, Double.NaN);
    }
  }

  private void add(
      VehicleView vehicle,
      Instruction.Action action,
      Point place,
      @Nullable Request request,
      double inSeconds) {
    int secondOfDay = time.toLocalTime().toSecondOfDay();
    Map<String, @Nullable Object> order = new LinkedHashMap<>();
    order.put("sequence", ++ledger.lastSequence);
    order.put("time", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time));
    order.putAll(
        new Instruction(
                vehicle.id(),
                action,
                map.regionAt(vehicle.position(), secondOfDay),
                map.regionAt(place, secondOfDay),
                map.lon(place),
                map.lat(place),
                map.km(vehicle.position(), place),
                request == null ? null : riders.idOf(request),
                Double.isFinite(inSeconds) ? inSeconds : Double.NaN)
            .fields(time));
    orders.add(order);
  }

  private static int code(PlannedStop stop) {
    Request request = stop.request();
    return request == null
        ? -1
        : 2 * request.id() + (stop.kind() == PlannedStop.Kind.PICKUP ? 0 : 1);
  }
}
