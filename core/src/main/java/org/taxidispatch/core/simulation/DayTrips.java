package org.taxidispatch.core.simulation;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Needs;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.travel.Paces;
import org.taxidispatch.core.learning.travel.TimedTrip;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.RegionRaster;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;

/**
 * Turns one date's trips into requests, and notes what the drivers themselves did. Trips that start
 * outside the regions or end off the roads are left out, and so are those that leave the regions
 * unless they are carried.
 */
public final class DayTrips implements Consumer<Trip> {
  /** A drawn place is drawn again this often if it is off the roads, as in a park. */
  private static final int MOST_DRAWS = 8;

  private final DispatchRules rules;
  private final StreetFrame frame;
  private final Zones zones;
  private final Draws draws;
  private final @Nullable OutsideRides outsideRides;
  private final int mostSeats;
  private final List<Request> requests = new ArrayList<>();
  private final RecordedFleet drivers = new RecordedFleet();
  private long fingerprint;
  private boolean drawn;
  private boolean complete;
  private int leftOut;
  private int offRoad;
  private int leaving;
  private int largeParties;

  /**
   * How the missing parts of a trip are drawn.
   *
   * @param countSeconds the interval that a row of counts covers; 0 where no row is a count
   * @param roundedToNearest whether rounded times went to the nearest step, and were not cut
   * @param regionsAreZones whether a zone id names a region; on a grid, an end without a position
   *     has no place
   * @param cutsParties whether a party that no vehicle can take is cut down to the largest
   * @param keepsErrands whether a roundabout ride lasts as long as it did, and not just its drive
   */
  public record Draws(
      long seed,
      int countSeconds,
      boolean roundedToNearest,
      boolean regionsAreZones,
      boolean cutsParties,
      boolean keepsErrands)
      implements Serializable {}

  /**
   * What holds for a day under every policy.
   *
   * @param drawn whether any time or position was drawn
   * @param offRoad the part of {@code leftOut} with an end far from any road
   * @param leaving the requests that leave the regions
   * @param largeParties the requests with more riders than any vehicle has seats
   * @param fingerprint of the day's trips, in whatever order they came
   * @param drivers null without vehicle ids
   */
  public record Facts(
      boolean drawn,
      int leftOut,
      int offRoad,
      int leaving,
      int largeParties,
      long fingerprint,
      @Nullable FleetWork drivers)
      implements Serializable {
    /** What the records show, and how far a simulated fleet's day is from the drivers'. */
    Measurements beside(FleetWork simulated) {
      Measurements all =
          new Measurements()
              .put(Measure.TRIPS_LEFT_OUT, leftOut)
              .put(Measure.TRIPS_OFF_ROAD, offRoad)
              .put(Measure.REQUESTS_LEAVING, leaving)
              .put(Measure.REQUESTS_TOO_LARGE, largeParties);
      if (drivers == null) {
        return all;
      }
      Measurements real = drivers.measurements();
      RecordedFleet.OWN_MEASURES.forEach(measure -> all.put(measure, real.get(measure)));
      return all.putAll(asDrivers(real))
          .put(Measure.IN_USE_ERROR, simulated.inUseErrorAgainst(drivers));
    }

    Measurements ofDriversIn(int hour) {
      return drivers == null ? new Measurements() : asDrivers(drivers.byHour().get(hour));
    }

    private static Measurements asDrivers(Measurements real) {
      Measurements renamed = new Measurements();
      for (Measure measure : Measure.values()) {
        measure.spec().driversValueOf().ifPresent(plain -> renamed.put(measure, real.get(plain)));
      }
      return renamed;
    }

    Facts totals() {
      return new Facts(
          drawn,
          leftOut,
          offRoad,
          leaving,
          largeParties,
          fingerprint,
          drivers == null ? null : drivers.totals());
    }
  }

  /** If {@code outsideRides} is null, rides that leave the regions are left out. */
  public DayTrips(
      DispatchRules rules, StreetFrame frame, Draws draws, @Nullable OutsideRides outsideRides) {
    this.outsideRides = outsideRides;
    mostSeats = rules.mix().mostSeats();
    this.rules = rules;
    this.frame = frame;
    this.draws = draws;
    zones = new Zones(rules.rasterAt(0).regions());
  }

  @Override
  public void accept(Trip trip) {
    fingerprint +=
        trip.count
            * HashCommon.murmurHash3(
                31 * trip.pickupSecond
                    + Arrays.hashCode(
                        new double[] {
                          trip.pickupLon, trip.dropoffLat, trip.pickupZone, trip.dropoffZone
                        }));
    int from = locate(trip.pickupLon, trip.pickupLat, trip.pickupZone);
    int to = locate(trip.dropoffLon, trip.dropoffLat, trip.dropoffZone);
    if (from == Cells.OUTSIDE
        || (to == Cells.OUTSIDE && (outsideRides == null || !outsideRides.canCarry(trip, frame)))) {
      leftOut += trip.count;
      drivers.add(trip, null, endInside(trip, to));
      return;
    }
    // Seeded by the row itself, so that neither the order of rows nor later rows change it.
    SplittableRandom random =
        Seeds.stream(draws.seed(), trip.pickupSecond, trip.dropoffSecond, from, to);
    boolean counted =
        draws.countSeconds() > 0
            && !trip.isTimed()
            && trip.secondOfDay() % draws.countSeconds() == 0;
    drawn |= counted;
    int before = requests.size();
    for (int i = 0; i < trip.count; i++) {
      add(
          trip,
          trip.secondOfDay() + (counted ? random.nextInt(draws.countSeconds()) : 0),
          from,
          to,
          random);
    }
    Request request = requests.size() > before ? requests.get(before) : null;
    drivers.add(trip, request, request == null ? endInside(trip, to) : request.to());
  }

  private @Nullable Point endInside(Trip trip, int region) {
    if (region == Cells.OUTSIDE) {
      return null;
    }
    return Double.isNaN(trip.dropoffLon)
        ? zones.shapes().get(region).centre()
        : frame.point(trip.dropoffLon, trip.dropoffLat);
  }

  private void add(Trip trip, int second, int origin, int destination, SplittableRandom random) {
    Travel travel = rules.travel();
    Point from = place(trip.pickupLon, trip.pickupLat, origin, random);
    Point to =
        destination == Cells.OUTSIDE
            ? from
            : place(trip.dropoffLon, trip.dropoffLat, destination, random);
    if (!travel.reaches(from) || !travel.reaches(to)) {
      leftOut++;
      offRoad++;
      return;
    }
    Point pickup = travel.stopNear(from);
    largeParties += trip.passengers > mostSeats ? 1 : 0;
    int party =
        Math.max(1, draws.cutsParties() ? Math.min(mostSeats, trip.passengers) : trip.passengers);
    if (destination != Cells.OUTSIDE) {
      Point dropoff = travel.stopNear(to);
      requests.add(
          asRecorded(
              trip,
              new Request(
                  second,
                  pickup,
                  dropoff,
                  party,
                  errand(trip, origin, destination, pickup, dropoff))));
      return;
    }
    Optional<Point> end = Objects.requireNonNull(outsideRides).endOf(trip, frame);
    RegionRaster raster = rules.rasterAt(0);
    Point gate =
        end.isPresent() ? travel.stopNear(raster.draw(raster.regionAt(end.get()), random)) : pickup;
    requests.add(
        asRecorded(
            trip,
            new Request(
                second,
                pickup,
                end.orElse(gate),
                party,
                OutsideRides.exit(trip, pickup, gate, end, travel))));
    leaving++;
  }

  /**
   * A request with its trip's fare, needs and booking. The window begins at the recorded pickup.
   */
  private static Request asRecorded(Trip trip, Request unpaid) {
    Request plain = trip.fare > 0 ? unpaid.paying(trip.fare) : unpaid;
    Request request =
        trip.needs.isEmpty()
            ? plain
            : plain.needing(new Needs(Needs.words(trip.needs), 0), plain.party());
    return trip.isBookedAhead()
        ? RiderMix.booked(request, trip.pickupSecond - trip.bookingSecond)
        : request;
  }

  /** The rest of a roundabout ride's time, which is spent at its end; null for a direct ride. */
  private Request.@Nullable Exit errand(
      Trip trip, int origin, int destination, Point pickup, Point dropoff) {
    if (!draws.keepsErrands() || !OutsideRides.hasSoundDuration(trip)) {
      return null;
    }

    // Drawn places say nothing of the recorded ride, so it is judged by its regions.
    TimedTrip recorded =
        new TimedTrip(
            Paces.ANY_TYPE,
            trip.secondOfDay(),
            origin,
            destination,
            Double.isNaN(trip.pickupLon) ? null : pickup,
            Double.isNaN(trip.dropoffLon) ? null : dropoff,
            trip.durationSeconds);
    double driveSeconds = rules.travel().typicalSeconds(recorded, zones.shapes());
    return TimedTrip.isRoundabout(trip.durationSeconds, driveSeconds)
        ? new Request.Exit(dropoff, trip.durationSeconds - driveSeconds, 0, 0)
        : null;
  }

  /** In order of time. No trip may be added afterwards. */
  public List<Request> requests() {
    if (complete) {
      return requests;
    }
    requests.sort(
        Comparator.comparingInt(Request::second)
            .thenComparingDouble(request -> request.from().acrossKm())
            .thenComparingDouble(request -> request.to().acrossKm())
            .thenComparingInt(Request::party)
            .thenComparingDouble(request -> request.exit() == null ? 0 : request.exit().seconds()));
    drawn |= RoundedRequests.spread(requests, draws.seed(), draws.roundedToNearest());
    complete = true;
    return requests;
  }

  public RecordedFleet drivers() {
    return drivers;
  }

  /** A driver is off duty in a gap between trips that is longer than so many seconds. */
  public Facts facts(int offDutySeconds, Costs costs) {
    return new Facts(
        drawn,
        leftOut,
        offRoad,
        leaving,
        largeParties,
        fingerprint,
        drivers.work(requests, rules, costs, offDutySeconds));
  }

  private int locate(double lon, double lat, int zone) {
    return zones.locateByPosition(lon, lat, zone, draws.regionsAreZones());
  }

  private Point place(double lon, double lat, int region, SplittableRandom random) {
    if (!Double.isNaN(lon)) {
      return frame.point(lon, lat);
    }
    drawn = true;
    Point place = rules.rasterAt(0).draw(region, random);
    for (int draw = 1; draw < MOST_DRAWS && !rules.travel().reaches(place); draw++) {
      place = rules.rasterAt(0).draw(region, random);
    }
    return place;
  }
}
