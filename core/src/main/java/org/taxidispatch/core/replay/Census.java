package org.taxidispatch.core.replay;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.regions.Locator;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Lost;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;

/** The vehicles on duty and the riders, as a policy is told of them. */
record Census(FleetState fleet, Taxis taxis) {
  static Census at(
      int second,
      Locator locator,
      List<Vehicle> vehicles,
      List<Request> waiting,
      List<Request> lost) {
    int regions = locator.regions().size();
    Census census =
        new Census(new FleetState(new double[regions], new double[regions]), Taxis.none(regions));
    waiting.forEach(request -> census.taxis.waitingRiders()[locator.regionAt(request.from())]++);
    lost.forEach(
        request ->
            census.taxis.lost().add(new Lost(request.from(), locator.regionAt(request.from()))));
    vehicles.stream()
        .filter(Vehicle::isOnDuty)
        .forEach(vehicle -> census.add(vehicle, second, locator));
    return census;
  }

  private void add(Vehicle vehicle, int second, Locator locator) {
    Point position = vehicle.positionAt(second);
    int region = locator.regionAt(position);
    if (vehicle.isAvailable()) {
      fleet.vacant()[region]++;
      Optional<Order> underWay =
          vehicle.moveTarget().map(place -> new Order(locator.regionAt(place), Optional.of(place)));
      taxis.vacant().add(new Taxis.Vacant(position, region, vehicle.seats, underWay));
      return;
    }
    fleet.occupied()[region]++;
    taxis.occupiedFreeSeats()[region] += vehicle.freeSeats();
    if (Double.isFinite(vehicle.freeSecond())) {

      taxis
          .arrivals()
          .add(
              new Taxis.Arrival(
                  locator.regionAt(vehicle.lastStop()), (vehicle.freeSecond() - second) / 60));
    }
  }

  Situation shownBy(Simulation.Briefing briefing, int second) {
    return briefing.at(second, fleet, taxis);
  }
}
