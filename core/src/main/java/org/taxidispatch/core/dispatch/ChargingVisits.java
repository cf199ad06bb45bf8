package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.taxidispatch.core.dispatch.charging.Battery;
import org.taxidispatch.core.dispatch.charging.Charge;
import org.taxidispatch.core.dispatch.charging.Charger;
import org.taxidispatch.core.dispatch.charging.Charging;
import org.taxidispatch.core.dispatch.charging.PlugQueue;

/** The vehicles that are on their way to a plug, queue for one, or charge. */
final class ChargingVisits {
  private final Charging rules;
  private final List<Vehicle> vehicles;
  private final DispatchListener listener;
  private final List<Visit> visits = new ArrayList<>();
  private PlugQueue plugs;

  /** Until the vehicle has arrived, the end is an estimate. */
  record Visit(
      int vehicle,
      int charger,
      double arrivalSecond,
      double chargeSeconds,
      double endSecond,
      boolean arrived)
      implements Serializable {}

  record Saved(List<Visit> visits, PlugQueue plugs) implements Serializable {}

  ChargingVisits(Charging rules, List<Vehicle> vehicles, DispatchListener listener) {
    this.rules = rules;
    this.vehicles = vehicles;
    this.listener = listener;
    plugs = PlugQueue.of(rules.chargers());
  }

  Saved save() {
    return new Saved(List.copyOf(visits), plugs.copy());
  }

  void restore(Saved saved) {
    visits.addAll(saved.visits);
    plugs = saved.plugs.copy();
  }

  /** In the order of their arrival. */
  List<Visit> all() {
    return visits;
  }

  /** The plugs as they will be once those on their way have come. */
  PlugQueue expected() {
    PlugQueue expected = plugs.copy();
    visits.stream()
        .filter(visit -> !visit.arrived)
        .forEach(visit -> expected.book(visit.charger, visit.arrivalSecond, visit.chargeSeconds));
    return expected;
  }

  /** Sends a vehicle without tasks to a charger, and books it in the expected queue. */
  void send(Vehicle vehicle, int charger, PlugQueue expected, int second) {
    Charger site = rules.chargers().get(charger);
    vehicle.driveToCharge(site.place(), second);
    double arrival = vehicle.legEndSecond();
    double chargeSeconds = chargeSeconds(vehicle.batteryAfterLeg(), site);
    double end = expected.book(charger, arrival, chargeSeconds) + chargeSeconds;
    vehicle.chargeUntil(end);
    visits.add(new Visit(vehicle.number, charger, arrival, chargeSeconds, end, false));
    visits.sort(Comparator.comparingDouble(Visit::arrivalSecond));
  }

  double chargeSeconds(Battery battery, Charger site) {
    return battery.secondsToReach(rules.upToShare() * battery.capacityKwh(), site.kw());
  }

  /** The vehicles must have driven up to this time already. */
  void advanceTo(double second) {
    visits.replaceAll(
        visit -> visit.arrived || visit.arrivalSecond > second ? visit : plugIn(visit));
    visits.removeIf(
        visit -> {
          boolean over = visit.arrived && visit.endSecond <= second;
          if (over) {
            vehicles.get(visit.vehicle).unplug();
          }
          return over;
        });
  }

  /** For a vehicle that turns out to do something else. A plug that it has booked stays booked. */
  void end(Vehicle vehicle, int second) {
    visits.removeIf(visit -> visit.vehicle == vehicle.number);
    vehicle.chargeUntil(second);
    vehicle.unplug();
  }

  private Visit plugIn(Visit visit) {
    Vehicle vehicle = vehicles.get(visit.vehicle);
    Battery battery = vehicle.battery();
    double chargeSeconds = chargeSeconds(battery, rules.chargers().get(visit.charger));
    double start = plugs.book(visit.charger, visit.arrivalSecond, chargeSeconds);
    double endKwh = Math.max(battery.kwh(), rules.upToShare() * battery.capacityKwh());
    vehicle.setCharge(endKwh);
    vehicle.chargeUntil(start + chargeSeconds);
    listener.charged(
        new Charge(
            visit.vehicle,
            visit.charger,
            visit.arrivalSecond,
            start,
            start + chargeSeconds,
            battery,
            endKwh));
    return new Visit(
        visit.vehicle,
        visit.charger,
        visit.arrivalSecond,
        chargeSeconds,
        start + chargeSeconds,
        true);
  }
}
