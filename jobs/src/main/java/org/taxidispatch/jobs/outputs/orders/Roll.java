package org.taxidispatch.jobs.outputs.orders;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.model.FleetMix;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Locator;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.replay.Moment;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.inputs.side.WaitingFile;
import org.taxidispatch.jobs.runtime.text.Figures;

/** The vehicles and riders of a {@link Present}, put on the map. */
final class Roll implements Locator {
  /**
   * In a live plan a vehicle this near a region, about 1 km, counts in it, as one on a bridge does
   * in a replay.
   */
  private static final double NEAR_DEGREES = 0.01;

  /** Clocks may differ by this much. A later request has the wrong time zone or date. */
  private static final int MOST_SECONDS_AHEAD = 300;

  private static final int NOT_COUNTED = -1;

  private final Present present;
  private final StreetFrame frame;
  private final Zones zones;
  private final Optional<Atlas> atlas;
  private final Map<Point, Integer> regionsOfCabs = new HashMap<>();
  private final int[] regions;
  private final int[] indices;
  private final List<Moment.Cab> counted = new ArrayList<>();

  /** With an atlas, positions fall into regions just as in a replay. */
  Roll(
      Present present,
      StreetFrame frame,
      Zones zones,
      Optional<Atlas> atlas,
      FleetMix mix,
      Predicate<FleetFile.Cab> onDuty) {
    this.present = present;
    this.frame = frame;
    this.zones = zones;
    this.atlas = atlas;
    regions = new int[present.cabs().size()];
    indices = new int[regions.length];
    for (int i = 0; i < regions.length; i++) {
      FleetFile.Cab cab = present.cabs().get(i);
      boolean inbound = cab.occupied() && cab.hasDestination();
      regions[i] = cab.hasPosition() ? locate(cab.lon(), cab.lat()) : Cells.OUTSIDE;
      indices[i] =
          (regions[i] != Cells.OUTSIDE || inbound) && onDuty.test(cab)
              ? counted.size()
              : NOT_COUNTED;
      if (indices[i] != NOT_COUNTED) {
        Moment.Cab placed = placed(cab, mix);
        counted.add(placed);
        regionsOfCabs.put(placed.position(), regions[i]);
      }
    }
  }

  @Override
  public List<Region> regions() {
    return zones.shapes();
  }

  @Override
  public int regionAt(Point point) {
    return atlas.isPresent()
        ? atlas.get().regionAt(point)
        : Objects.requireNonNull(regionsOfCabs.get(point));
  }

  /** The region of the vehicle in a row, or {@link Cells#OUTSIDE}. */
  int regionOf(int row) {
    return regions[row];
  }

  /** Its index in the moment; negative if it takes no part. */
  int indexOf(int row) {
    return indices[row];
  }

  Moment moment() {
    Map<String, Integer> rows = new HashMap<>();
    List<WaitingFile.Rider> riders = present.riders().orElse(List.of());
    for (int row = 0; row < regions.length && !riders.isEmpty(); row++) {
      rows.put(present.cabs().get(row).id(), row);
    }
    return new Moment(
        present.second(), counted, riders.stream().map(rider -> placed(rider, rows)).toList());
  }

  void warn(Consumer<String> warnings) {
    List<String> outside = new ArrayList<>();
    List<String> unplaced = new ArrayList<>();
    for (int row = 0; row < regions.length; row++) {
      FleetFile.Cab cab = present.cabs().get(row);
      if (!cab.hasPosition()) {
        unplaced.add(cab.id());
      } else if (regions[row] == Cells.OUTSIDE && indices[row] == NOT_COUNTED) {
        outside.add(cab.id());
      }
    }
    if (!outside.isEmpty()) {
      warnings.accept(
          Figures.count(outside.size(), "vehicle")
              + " outside every region, and left alone: "
              + String.join(", ", outside));
    }
    if (!unplaced.isEmpty()) {
      warnings.accept(
          Figures.count(unplaced.size(), "occupied vehicle")
              + " without a position, counted only if a destination is given: "
              + String.join(", ", unplaced));
    }
  }

  private int locate(double lon, double lat) {
    int exact = zones.locate(lon, lat, Trip.UNKNOWN);
    if (atlas.isEmpty()) {
      return exact;
    }
    int nearest = atlas.get().regionAt(frame.point(lon, lat));
    Geometry shape = regions().get(nearest).shape();
    return exact != Cells.OUTSIDE
            || shape.isWithinDistance(
                shape.getFactory().createPoint(new Coordinate(lon, lat)), NEAR_DEGREES)
        ? nearest
        : Cells.OUTSIDE;
  }

  private Moment.Cab placed(FleetFile.Cab cab, FleetMix mix) {
    // A ride that ends far outside brings no vehicle to any region.
    Optional<Point> to =
        cab.hasDestination() && locate(cab.toLon(), cab.toLat()) != Cells.OUTSIDE
            ? Optional.of(frame.point(cab.toLon(), cab.toLat()))
            : Optional.empty();
    int seats =
        cab.occupied()
            ? Arrays.stream(mix.sizes())
                .filter(size -> size >= cab.freeSeats())
                .min()
                .orElse(cab.freeSeats())
            : mix.sizeFor(cab.freeSeats());
    return new Moment.Cab(
        cab.hasPosition()
            ? frame.point(cab.lon(), cab.lat())
            : frame.point(cab.toLon(), cab.toLat()),
        seats,
        cab.freeSeats(),
        cab.occupied(),
        to,
        cab.freeInMinutes() > 0 ? 60 * cab.freeInMinutes() : 0);
  }

  private Moment.Rider placed(WaitingFile.Rider rider, Map<String, Integer> rows) {
    long aheadSeconds = Duration.between(present.time(), rider.time()).toSeconds();
    if (aheadSeconds > MOST_SECONDS_AHEAD) {
      throw new InputException(
          ("The rider '%s' asked at %s, after the time of the plan; check both times and their time"
                  + " zones.")
              .formatted(rider.id(), rider.time()));
    }
    OptionalInt cab = OptionalInt.empty();
    if (rider.vehicle().isPresent()) {
      Integer row = rows.get(rider.vehicle().get());
      if (row == null
          || indices[row] == NOT_COUNTED
          || (counted.get(indices[row]).occupied() && counted.get(indices[row]).to().isEmpty())) {
        throw new InputException(
            ("The rider '%s' waits for the vehicle '%s'. That must be in the fleet, on duty, and"
                    + " either vacant or on a ride whose end is given; correct it, or leave the"
                    + " rider's vehicle empty.")
                .formatted(rider.id(), rider.vehicle().get()));
      }
      cab = OptionalInt.of(indices[row]);
    }
    return new Moment.Rider(
        present.second() + (int) Math.max(-Slots.DAY_SECONDS, Math.min(0, aheadSeconds)),
        frame.point(rider.lon(), rider.lat()),
        Double.isNaN(rider.toLon() + rider.toLat())
            ? Optional.empty()
            : Optional.of(frame.point(rider.toLon(), rider.toLat())),
        rider.party(),
        cab);
  }
}
