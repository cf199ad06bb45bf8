package org.taxidispatch.jobs.live;

import java.util.Optional;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.PlannedStop;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.inputs.side.WaitingFile;

/**
 * Puts an order into degrees and km.
 *
 * @param zones the present regions
 */
record InstructionBuilder(
    StreetFrame frame, Zones zones, Optional<RoadTravel> roads, double mostKm) {
  /** A millionth of a degree is about 10 cm. */
  private static final int DEGREE_PLACES = 6;

  private static final int KM_PLACES = 3;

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
            ? frame.point(vehicle.lon(), vehicle.lat())
            : frame.point(vehicle.toLon(), vehicle.toLat());
    return new Instruction(
        vehicle.id(),
        Instruction.Action.valueOf(stop.kind().name()),
        from,
        region(region),
        lon,
        lat,
        km(start, frame.point(lon, lat)),
        rider == null ? null : rider.id(),
        Double.isFinite(inSeconds) ? inSeconds : Double.NaN);
  }

  /** The vehicle's region may be {@link Cells#OUTSIDE}. */
  Instruction toFollow(FleetFile.VehicleRow vehicle, int from, Order order) {
    if (order.staysIn(from)) {
      return Instruction.toRemain(vehicle, region(from));
    }
    Point start = frame.point(vehicle.lon(), vehicle.lat());
    Point target = stopNear(order.station().orElse(zones.shapes().get(order.region()).centre()));
    double km = km(start, target);
    if (km <= mostKm) {
      return move(vehicle, from, order.region(), target);
    }
    for (int tries = SHORTER_TRIES; tries > 0; tries--) {
      double share = mostKm / km * tries / SHORTER_TRIES;
      Point stop =
          stopNear(
              roads
                  .map(network -> network.course(start, target, 0).positionAt(share))
                  .orElse(start.toward(target, share)));
      int region = zones.locate(lon(stop), lat(stop), Trip.UNKNOWN);
      // One that comes back from outside may have to stop before it is in.
      if ((region != Cells.OUTSIDE || from == Cells.OUTSIDE) && km(start, stop) <= mostKm) {
        return move(vehicle, from, region, stop);
      }
    }
    return Instruction.toRemain(vehicle, region(from));
  }

  @Nullable Region region(int index) {
    return index == Cells.OUTSIDE ? null : zones.shapes().get(index);
  }

  private Instruction move(FleetFile.VehicleRow vehicle, int from, int to, Point target) {
    return new Instruction(
        vehicle.id(),
        Instruction.Action.MOVE,
        region(from),
        region(to),
        lon(target),
        lat(target),
        km(frame.point(vehicle.lon(), vehicle.lat()), target),
        null,
        Double.NaN);
  }

  private Point stopNear(Point place) {
    return roads.map(network -> network.stopNear(place)).orElse(place);
  }

  private double km(Point from, Point to) {
    return Precision.round(
        roads.map(network -> network.km(from, to)).orElse(from.kmTo(to)), KM_PLACES);
  }

  private double lon(Point place) {
    return Precision.round(frame.lon(place.acrossKm(), place.alongKm()), DEGREE_PLACES);
  }

  private double lat(Point place) {
    return Precision.round(frame.lat(place.acrossKm(), place.alongKm()), DEGREE_PLACES);
  }
}
