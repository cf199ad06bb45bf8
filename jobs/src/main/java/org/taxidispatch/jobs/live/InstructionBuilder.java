package org.taxidispatch.jobs.live;

import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.PlannedStop;
import org.taxidispatch.core.learning.travel.Course;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.RegionRaster;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.inputs.side.WaitingFile;

/**
 * Puts an order into degrees and km.
 *
 * @param second of the day, which says what the regions are
 */
record InstructionBuilder(LiveMap map, int second, double mostKm) {
  /** A millionth of a degree is about 10 cm. */
  private static final int DEGREE_PLACES = 6;

  /** A move that is too long is tried at so many ever shorter lengths. */
  private static final int SHORTER_TRIES = 20;

  /** The rider is null for a charge. */
  Instruction toStop(
      FleetFile.VehicleRow vehicle,
      @Nullable Region from,
      PlannedStop stop,
      WaitingFile.@Nullable Rider rider,
      int region,
      double inSeconds) {
    boolean pickup = stop.kind() == PlannedStop.Kind.PICKUP;
    double lon = rider == null ? lon(stop.place()) : pickup ? rider.lon() : rider.toLon();
    double lat = rider == null ? lat(stop.place()) : pickup ? rider.lat() : rider.toLat();
    Point start =
        vehicle.hasPosition()
            ? map.point(vehicle.lon(), vehicle.lat())
            : map.point(vehicle.toLon(), vehicle.toLat());
    return new Instruction(
        vehicle.id(),
        Instruction.Action.valueOf(stop.kind().name()),
        from,
        region(region),
        lon,
        lat,
        map.km(start, map.point(lon, lat)),
        rider == null ? null : rider.id(),
        Double.isFinite(inSeconds) ? inSeconds : Double.NaN);
  }

  /** The vehicle's region is null if it is outside. */
  Instruction toFollow(FleetFile.VehicleRow vehicle, @Nullable Region from, Order order) {
    Travel travel = map.rules().travel();
    RegionRaster raster = map.rules().rasterAt(second);
    Point start = map.point(vehicle.lon(), vehicle.lat());
    if (from != null && order.staysIn(raster.regionAt(start))) {
      return Instruction.toRemain(vehicle, from);
    }
    Point target = travel.stopNear(order.station().orElse(region(order.region()).centre()));
    double km = map.km(start, target);
    if (km <= mostKm) {
      return move(vehicle, from, region(order.region()), target);
    }
    Course course = travel.course(start, target, second);
    for (int tries = SHORTER_TRIES; tries > 0; tries--) {
      Point stop = travel.stopNear(course.positionAt(mostKm / km * tries / SHORTER_TRIES));
      // One that comes back from outside may have to stop before it is in.
      if ((raster.kmOutside(stop) == 0 || raster.kmOutside(start) > 0)
          && map.km(start, stop) <= mostKm) {
        return move(vehicle, from, map.regionAt(stop, second), stop);
      }
    }
    return Instruction.toRemain(vehicle, from);
  }

  private Region region(int index) {
    return map.rules().rasterAt(second).regions().get(index);
  }

  private Instruction move(
      FleetFile.VehicleRow vehicle, @Nullable Region from, @Nullable Region to, Point target) {
    return new Instruction(
        vehicle.id(),
        Instruction.Action.MOVE,
        from,
        to,
        lon(target),
        lat(target),
        map.km(map.point(vehicle.lon(), vehicle.lat()), target),
        null,
        Double.NaN);
  }

  private double lon(Point place) {
    return Precision.round(map.lon(place), DEGREE_PLACES);
  }

  private double lat(Point place) {
    return Precision.round(map.lat(place), DEGREE_PLACES);
  }
}
