package org.taxidispatch.core.dispatch;

import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.RegionRaster;
import org.taxidispatch.core.spi.LostRider;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Taxis;

/** Counts the vehicles on duty and the riders by region, as a policy is told of them. */
record SituationBuilder(FleetState fleet, Taxis taxis) {
  static SituationBuilder at(
      int second,
      RegionRaster raster,
      List<Vehicle> vehicles,
      List<Request> waiting,
      List<Request> lost) {
    int regions = raster.regions().size();
    SituationBuilder counted =
        new SituationBuilder(
            new FleetState(new double[regions], new double[regions]), Taxis.none(regions));
    waiting.forEach(request -> counted.taxis.waitingRiders()[raster.regionAt(request.from())]++);
    lost.forEach(
        request ->
            counted
                .taxis
                .lost()
                .add(new LostRider(request.from(), raster.regionAt(request.from()))));
    for (Vehicle vehicle : vehicles) {
      if (vehicle.isOnDuty()) {
        counted.add(vehicle, second, raster);
      }
    }
    return counted;
  }

  private void add(Vehicle vehicle, int second, RegionRaster raster) {
    Point position = vehicle.positionAt(second);
    int region = raster.regionAt(position);
    if (vehicle.isAvailable()) {
      fleet.vacant()[region]++;
      Optional<Order> underWay =
          vehicle.moveTarget().map(place -> new Order(raster.regionAt(place), Optional.of(place)));
      taxis
          .vacant()
          .add(new Taxis.Vacant(vehicle.id, position, region, vehicle.countedSeats, underWay));
      return;
    }
    fleet.occupied()[region]++;
    taxis.occupiedFreeSeats()[region] += vehicle.freeSeats();
    Departure free = vehicle.departure(second);
    if (Double.isFinite(free.second())) {
      taxis
          .arrivals()
          .add(
              new Taxis.Arrival(
                  vehicle.id, raster.regionAt(free.place()), (free.second() - second) / 60));
    }
  }
}
