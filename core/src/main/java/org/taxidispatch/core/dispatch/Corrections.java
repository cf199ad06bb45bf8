package org.taxidispatch.core.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.charging.Battery;
import org.taxidispatch.core.regions.Point;

/**
 * Brings an engine's vehicles into line with what the real ones report. Once this is in use, no
 * pickup or drop-off happens until it is reported. A report's time may lie between the engine's and
 * that of its next round.
 */
public final class Corrections {
  /**
   * A vehicle that is this near to where it was thought to be is left alone, since receivers are no
   * more exact.
   */
  private static final double NEAR_KM = 0.1;

  /** The same for the time of a stop. */
  private static final double NEAR_SECONDS = 0.5;

  private final DispatchEngine engine;

  Corrections(DispatchEngine engine) {
    this.engine = engine;
  }

  /**
   * A vehicle without a ride of the engine's is free. If it was on one of its own, that is over.
   */
  public void seenAt(String vehicleId, Point position, double second) {
    Vehicle vehicle = at(vehicleId, second);
    List<Task> rest = leaveOwnRide(vehicle, second);
    if (rest.size() < vehicle.tasks().size()
        || (!vehicle.isCharging() && vehicle.positionAt(second).kmTo(position) > NEAR_KM)) {
      vehicle.restart(new Departure(position, second), rest);
    }
  }

  /**
   * It carries riders whom the engine did not give it, as after a hail. If it also has some that
   * the engine did, only its position counts.
   */
  public void seenOnOwnRide(FleetEvent.RideUnderWay ride, Point position, double second) {
    Vehicle vehicle = at(ride.vehicleId(), second);
    if (vehicle.isCharging()
        || (!vehicle.tasks().isEmpty() && vehicle.tasks().get(0).request().id() >= 0)) {
      seenAt(ride.vehicleId(), position, second);
      return;
    }
    List<Task> rest = leaveOwnRide(vehicle, second);
    vehicle.restart(new Departure(position, second), rest);
    vehicle.resume(ride, (int) Math.ceil(second));
  }

  /** Takes effect only while it has no tasks. */
  public void seats(String vehicleId, int seats) {
    Vehicle vehicle = engine.vehicle(vehicleId);
    if (vehicle.seats != seats && vehicle.tasks().isEmpty()) {
      engine.resize(vehicle, seats);
    }
  }

  public void battery(String vehicleId, Battery battery, double second) {
    Vehicle vehicle = at(vehicleId, second);
    double legKm = vehicle.motion.isDriving() ? vehicle.motion.kmToNextTurn(second) : 0;
    vehicle.setBattery(battery.holding(battery.kwh() + battery.kwhPerKm() * legKm));
  }

  /** The party must be with this vehicle, or with none. */
  public void pickedUp(String vehicleId, Request request, double second) {
    engine.forget(request);
    Vehicle vehicle = at(vehicleId, second);
    if (vehicle.isCharging()) {
      engine.endCharge(vehicle);
    }
    List<Task> rest = leaveOwnRide(vehicle, second);
    Task pickup = new Task(request, true);
    if (!rest.removeIf(task -> task.pickup() && task.request().id() == request.id())) {
      rest.addAll(0, Task.of(request).stream().skip(1).toList());
    }
    vehicle.makeStop(pickup, timeOfStop(vehicle, second), parted(rest));
  }

  /** The party must be on board. */
  public void droppedOff(String vehicleId, Request request, double second) {
    Vehicle vehicle = at(vehicleId, second);
    vehicle.makeStop(
        new Task(request, false), timeOfStop(vehicle, second), without(vehicle.tasks(), request));
  }

  /** Takes a party out of the engine, wherever it is. The vehicle is null if it has none. */
  public void remove(@Nullable String vehicleId, Request request, double second) {
    engine.forget(request);
    if (vehicleId != null) {
      Vehicle vehicle = at(vehicleId, second);
      if (!Double.isNaN(vehicle.cabin.pickupSecondOf(request))) {
        vehicle.cabin.alight(request, second);
      }
      vehicle.replan(without(vehicle.tasks(), request), second);
    }
  }

  /** Whether a party may be promised this vehicle. */
  public boolean canTake(String vehicleId, int party) {
    Vehicle vehicle = engine.vehicle(vehicleId);
    return vehicle.takesRiders() && party <= vehicle.seats;
  }

  private Vehicle at(String vehicleId, double second) {
    Vehicle vehicle = engine.vehicle(vehicleId);
    // Not up to a stop that is about to be reported, or it would count as late.
    vehicle.advanceTo(second - NEAR_SECONDS, true);
    return vehicle;
  }

  private static double timeOfStop(Vehicle vehicle, double second) {
    return Math.abs(vehicle.legEndSecond() - second) < NEAR_SECONDS
        ? vehicle.legEndSecond()
        : second;
  }

  /** Empties it of riders whom the engine did not give it, and returns its other tasks. */
  private static List<Task> leaveOwnRide(Vehicle vehicle, double second) {
    List<Task> rest = new ArrayList<>(vehicle.tasks());
    if (!rest.isEmpty() && rest.get(0).request().id() < 0) {
      vehicle.cabin.alight(rest.remove(0).request(), second);
    }
    return rest;
  }

  private static List<Task> without(List<Task> tasks, Request request) {
    return parted(tasks.stream().filter(task -> task.request().id() != request.id()).toList());
  }

  /** A task stays a part of the stop before only if that is still at its place. */
  private static List<Task> parted(List<Task> tasks) {
    return IntStream.range(0, tasks.size())
        .mapToObj(
            at -> {
              Task task = tasks.get(at);
              return new Task(
                  task.request(),
                  task.kind(),
                  task.joinsStop() && at > 0 && tasks.get(at - 1).place().equals(task.place()));
            })
        .toList();
  }
}
