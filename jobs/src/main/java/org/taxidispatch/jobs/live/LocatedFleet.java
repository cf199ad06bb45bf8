package org.taxidispatch.jobs.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.dispatch.FleetEvent;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.RegionRaster;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.text.Figures;

/** The vehicles of a request, put on the map, as the events that tell an engine of them. */
final class LocatedFleet {
  /** No ride is this long, about 200 km. Such a position is the fault of a receiver. */
  private static final double MOST_RIDE_DEGREES = 2;

  private final List<FleetEvent> events = new ArrayList<>();
  private final Set<String> counted = new HashSet<>();
  private final Set<String> comingBack = new HashSet<>();

  /** Of the vehicles that can be sent to a rider, now or after a ride whose end is known. */
  private final Map<String, Integer> largestPartyById = new HashMap<>();

  private final List<FleetFile.VehicleRow> vehicles = new ArrayList<>();

  /**
   * Vehicles that are off duty are not counted on, and nor are vacant ones outside the regions,
   * even where they are called back.
   */
  LocatedFleet(
      List<FleetFile.VehicleRow> given,
      LiveMap map,
      RegionRaster raster,
      Predicate<String> onDuty,
      Consumer<String> warnings) {
    List<String> outside = new ArrayList<>();
    List<String> unplaced = new ArrayList<>();
    for (FleetFile.VehicleRow row : given) {
      boolean inside = row.hasPosition() && map.isInside(map.point(row.lon(), row.lat()));
      boolean stray =
          row.occupied()
              && !inside
              && Math.hypot(row.lon() - row.toLon(), row.lat() - row.toLat()) > MOST_RIDE_DEGREES;
      FleetFile.VehicleRow vehicle = stray ? row.withoutPosition() : row;
      vehicles.add(vehicle);
      boolean counts =
          (inside || (vehicle.occupied() && vehicle.hasDestination())) && onDuty.test(vehicle.id());
      if (counts) {
        add(vehicle, map, raster);
      }
      if (!vehicle.hasPosition()) {
        unplaced.add(vehicle.id());
      } else if (!inside
          && !vehicle.occupied()
          && onDuty.test(vehicle.id())
          && map.isCalledBack(map.point(vehicle.lon(), vehicle.lat()))) {
        comingBack.add(vehicle.id());
      } else if (!inside && !counts) {
        outside.add(vehicle.id());
      }
    }
    warnOf(outside, "vehicle", "outside every region, and left alone", warnings);
    warnOf(
        unplaced,
        "occupied vehicle",
        "without a position that can be right, counted only if a destination is given",
        warnings);
  }

  static void warnOf(List<String> ids, String noun, String fault, Consumer<String> warnings) {
    if (!ids.isEmpty()) {
      warnings.accept(
          Figures.count(ids.size(), noun)
              + " "
              + fault
              + ": "
              + ids.stream().map(TextBytes::printable).collect(Collectors.joining(", ")));
    }
  }

  /** The given vehicles in their order, less any position that cannot be right. */
  List<FleetFile.VehicleRow> vehicles() {
    return vehicles;
  }

  List<FleetEvent> events() {
    return events;
  }

  /** Whether the engine is told of a vehicle. */
  boolean counts(String id) {
    return counted.contains(id);
  }

  /** Of any vehicle that the engine is told of; as good as no limit if there is none. */
  int mostSeats() {
    return events.stream()
        .flatMap(
            event ->
                event instanceof FleetEvent.VehicleAdded added
                    ? Stream.of(added.seats())
                    : Stream.empty())
        .max(Integer::compare)
        .orElse(Integer.MAX_VALUE);
  }

  boolean comesBack(String id) {
    return comingBack.contains(id);
  }

  /** The largest party that it may have been sent to; empty if it cannot be sent to any rider. */
  Optional<Integer> largestPartyOf(String id) {
    return Optional.ofNullable(largestPartyById.get(id));
  }

  private void add(FleetFile.VehicleRow vehicle, LiveMap map, RegionRaster raster) {
    String id = vehicle.id();
    Point position =
        vehicle.hasPosition()
            ? map.point(vehicle.lon(), vehicle.lat())
            : map.point(vehicle.toLon(), vehicle.toLat());
    // A ride that ends far outside brings no vehicle to any region.
    Optional<Point> end = map.stopAt(vehicle.toLon(), vehicle.toLat());
    double freeInSeconds = vehicle.freeInMinutes() > 0 ? 60 * vehicle.freeInMinutes() : 0;
    int seats = vehicle.freeSeats();
    if (vehicle.occupied()) {
      // Its riders' seats come free too, so it is taken for the smallest size that has those free
      // now.
      seats =
          Arrays.stream(map.rules().mix().sizes())
              .filter(size -> size >= vehicle.freeSeats())
              .min()
              .orElse(seats);
      events.add(new FleetEvent.VehicleAdded(id, position, seats, 0, vehicle.battery()));
      events.add(new FleetEvent.RideUnderWay(id, seats - vehicle.freeSeats(), end, freeInSeconds));
    } else {
      events.add(
          new FleetEvent.VehicleAdded(id, position, seats, freeInSeconds, vehicle.battery()));
      if (vehicle.charging()) {
        events.add(new FleetEvent.ChargeBegun(id, end.orElse(position)));
      } else {
        end.ifPresent(
            place -> events.add(new FleetEvent.MoveBegun(id, place, raster.regionAt(place))));
      }
    }
    counted.add(id);
    if (vehicle.occupied() ? end.isPresent() : !vehicle.charging()) {
      // The size of an occupied vehicle is our guess, and whoever sent it knows better.
      largestPartyById.put(id, vehicle.occupied() ? Integer.MAX_VALUE : seats);
    }
  }
}
