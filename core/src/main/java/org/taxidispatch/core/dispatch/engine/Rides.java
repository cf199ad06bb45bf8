package org.taxidispatch.core.dispatch.engine;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.Rider;
import org.taxidispatch.core.dispatch.Terms;
import org.taxidispatch.core.dispatch.Trail;
import org.taxidispatch.core.dispatch.charging.ChargingVisits;
import org.taxidispatch.core.dispatch.matching.Matching;
import org.taxidispatch.core.dispatch.schedule.Fleet;
import org.taxidispatch.core.dispatch.schedule.Schedule;
import org.taxidispatch.core.dispatch.schedule.Task;
import org.taxidispatch.core.dispatch.schedule.Vehicle;
import org.taxidispatch.core.regions.Point;

/**
 * Takes in what happens to riders. A ride that is reported took place, whatever the engine had
 * planned, and an event that fits no open request changes nothing.
 */
final class Rides {
  /** A street hail that began no longer than this before a reported pickup was that ride. */
  private static final double SAME_RIDE_SECONDS = 120;

  private static final double SAME_RIDE_KM = 0.2;

  private final Fleet fleet;
  private final Tracks tracks;
  private final Riders riders;
  private final OrderBook orders;
  private final ChargingVisits visits;
  private final EngineSetup setup;

  Rides(
      Fleet fleet,
      Tracks tracks,
      Riders riders,
      OrderBook orders,
      ChargingVisits visits,
      EngineSetup setup) {
    this.fleet = fleet;
    this.tracks = tracks;
    this.riders = riders;
    this.orders = orders;
    this.visits = visits;
    this.setup = setup;
  }

  void requested(FleetEvent.RideRequested ride, int second) {
    Request request = ride.request();
    Rider rider = Rider.of(request, Trail.NONE);
    Vehicle promised = find(ride.vehicleId());
    if (promised != null && Matching.promise(fleet, setup.matcher(), promised, request, second)) {
      riders.put(rider.assigned(request, promised.id(), Trail.NONE));
    } else if (lacksFeature(request)) {
      riders.lose(rider, DispatchListener.Loss.NO_FEATURE);
    } else if (request.party() > fleet.mostSeats() && !fleet.vehicles().isEmpty()) {
      // No policy should send vehicles to a party that none of them can take.
      riders.lose(rider, DispatchListener.Loss.TOO_SMALL);
    } else {
      riders.await(rider);
    }
  }

  boolean lacksFeature(Request request) {
    return !request.needs().words().isEmpty()
        && !fleet.vehicles().isEmpty()
        && fleet.vehicles().stream()
            .noneMatch(vehicle -> request.needs().areMetBy(vehicle.features()));
  }

  /** An event takes effect at its own time, or as of the last step if it is older. */
  void apply(Rider rider, FleetEvent.OfRider event, int last, int now) {
    double second = Math.max(last, event.second());
    if (event instanceof FleetEvent.PickedUp pickup) {
      double made =
          corrected(
              pickup.vehicleId() == null ? vehicleIdAt(rider, pickup.second()) : pickup.vehicleId(),
              pickup.second(),
              now);
      pickedUp(
          rider,
          new FleetEvent.PickedUp(pickup.requestId(), made, pickup.vehicleId()),
          Math.max(last, made));
    } else if (event instanceof FleetEvent.DroppedOff dropoff) {
      double made = corrected(rider.vehicleId(), dropoff.second(), now);
      droppedOff(
          rider,
          new FleetEvent.DroppedOff(dropoff.requestId(), made, dropoff.place()),
          Math.max(last, made));
    } else if (event instanceof FleetEvent.Cancelled cancel) {
      cancelled(rider, cancel, second);
    } else if (event instanceof FleetEvent.Declined decline) {
      declined(rider, decline, second);
    } else if (event instanceof FleetEvent.Assigned choice) {
      assigned(rider, choice, second);
    }
  }

  private void pickedUp(Rider rider, FleetEvent.PickedUp pickup, double second) {
    if (rider.status() != Rider.Status.ON_BOARD) {
      if (rider.request().booking() == null) {
        riders.promises.learn(rider.trail(), pickup.second());
      }
      board(
          rider,
          pickup.vehicleId() == null ? vehicleIdAt(rider, pickup.second()) : pickup.vehicleId(),
          pickup.second(),
          second,
          false);
    }
  }

  /** Puts a rider in a vehicle, which may be new to the engine, or unknown. */
  private void board(
      Rider rider, @Nullable String vehicleId, double madeSecond, double second, boolean presumed) {
    Request request = rider.request();
    if (vehicleId == null || !vehicleId.equals(rider.vehicleId())) {
      release(rider, second);
    }
    double recordedSecond = madeSecond;
    if (vehicleId != null) {
      Vehicle known = fleet.find(vehicleId);
      Vehicle vehicle =
          known == null ? fleet.add(vehicleId, request.party(), request.from()) : known;
      visits.end(vehicle, second);
      Track track = tracks.of(vehicle);
      if (madeSecond > track.hailSecond + SAME_RIDE_SECONDS) {
        endHail(vehicle, request.from(), madeSecond);
      }
      track.hailFrom = null;
      if (!vehicle.schedule().cabin().isEmpty()
          && ((track.vacantReports > 0 && track.vacantSinceSecond <= madeSecond)
              || (!setup.sharesRides()
                  && vehicleId.equals(rider.vehicleId())
                  && !request.isAssignedByHand()))) {
        // It has been vacant, or was to come after its ride, so a drop-off has not been reported.

        presumeDropoffs(
            vehicle, track.vacantReports > 0 ? track.vacantSinceSecond : madeSecond, second);
      }
      recordedSecond = makeStop(vehicle, request, true, madeSecond, second);
    }
    riders.put(rider.onBoard(vehicleId, recordedSecond, presumed));
  }

  private void droppedOff(Rider given, FleetEvent.DroppedOff dropoff, double second) {
    Request request = given.request();
    if (given.status() != Rider.Status.ON_BOARD) {
      presumePickup(given, dropoff.second(), second);
    }
    Rider rider = riders.of(request);
    Vehicle vehicle = vehicleOf(rider);
    double madeSecond = dropoff.second();
    if (vehicle != null) {
      boolean isLatest = tracks.of(vehicle).isLatest(madeSecond);
      madeSecond = makeStop(vehicle, request, false, madeSecond, second);
      Point place = dropoff.place();
      if (place != null && isLatest && tracks.of(vehicle).believes(place, second)) {
        Reports.moveTo(vehicle, place, second);
      }
    }
    riders.put(rider.done(madeSecond, false));
  }

  /** Ends the rides on board a vehicle that has not reported their drop-offs. */
  void presumeDropoffs(Vehicle vehicle, double madeSecond, double second) {
    for (Request request : vehicle.schedule().cabin().requests()) {
      orders.noteMade(vehicle, DriverOrder.Action.DROPOFF, request);
      vehicle.schedule().makeEarlierStop(request, false, madeSecond, second);
      riders.put(riders.of(request).done(madeSecond, true));
    }
  }

  /** It is too late to cancel once a pickup has been reported. */
  private void cancelled(Rider rider, FleetEvent.Cancelled cancel, double second) {
    if (rider.status() != Rider.Status.ON_BOARD) {
      release(rider, second);
      riders.put(rider.unserved(Rider.Status.CANCELLED, cancel.reason()));
    }
  }

  private void declined(Rider rider, FleetEvent.Declined decline, double second) {
    Vehicle vehicle = fleet.find(decline.vehicleId());
    Terms terms = rider.request().termsOrPlain();
    // A repeat must not undo what a dispatcher has done since.
    if (vehicle == null
        || (terms.avoided().contains(vehicle.number())
            && decline.second() <= terms.chosenSecond())) {
      return;
    }
    if (rider.status() == Rider.Status.ASSIGNED && vehicle.id().equals(rider.vehicleId())) {
      vehicle.schedule().advanceTo(second - Schedule.ON_TIME_SECONDS);
      matchAnew(rider.request(), vehicle, second, true);
    } else if (rider.status().compareTo(Rider.Status.WAITING) <= 0
        && rider.request().allows(vehicle.number())) {
      release(rider, second);
      riders.await(rider.waiting(rider.request().on(terms.avoiding(vehicle.number()))));
    }
  }

  /** Unless rides are shared, the riders whom the vehicle was to fetch make way. */
  private void assigned(Rider rider, FleetEvent.Assigned choice, double second) {
    Vehicle vehicle = fleet.find(choice.vehicleId());
    Terms terms = rider.request().termsOrPlain();
    if (vehicle == null
        || rider.status() == Rider.Status.ON_BOARD
        || !terms.isNewChoice(vehicle.number(), choice.second())) {
      return;
    }
    release(rider, second);
    Request request = rider.request().on(terms.choosing(vehicle.number(), choice.second()));
    if (request.booking() != null) {
      // Its order still comes only when it is time to set off.
      riders.await(rider.waiting(request));
      return;
    }
    vehicle.schedule().advanceTo(second - Schedule.ON_TIME_SECONDS);
    visits.end(vehicle, second);
    if (setup.routeMatcher().isEmpty()) {
      releasePickups(vehicle, second, false);
    }
    if (!Matching.promise(fleet, setup.matcher(), vehicle, request, (int) Math.ceil(second))) {
      vehicle.schedule().append(request, second);
    }
    riders.put(rider.assigned(request, vehicle.id(), rider.trail()));
  }

  /**
   * Those whom a vehicle was to fetch wait for another, unless a dispatcher chose it.
   *
   * @param letDown whether it must not be offered them again
   */
  void releasePickups(Vehicle vehicle, double second, boolean letDown) {
    for (Task task : vehicle.schedule().rides()) {
      if (task instanceof Task.Pickup pickup && !pickup.request().isAssignedByHand()) {
        // A booking must be kept, even by this vehicle if there is no other.
        matchAnew(pickup.request(), vehicle, second, letDown && pickup.request().booking() == null);
      }
    }
  }

  void matchAnew(Request request, Vehicle vehicle, double second, boolean letDown) {
    vehicle.schedule().withdraw(request, second);
    int latest =
        request.second() + fleet.rules().longestWaitSeconds() - fleet.rules().patienceSeconds();
    Terms terms = request.termsOrPlain().renewedAt(Math.min(latest, (int) second));
    riders.await(
        riders.of(request).waiting(request.on(letDown ? terms.avoiding(vehicle.number()) : terms)));
  }

  /** Takes a rider off the waiting list, or off its vehicle's schedule. */
  void release(Rider rider, double second) {
    Vehicle vehicle = vehicleOf(rider);
    if (vehicle == null) {
      riders.waiting.remove(rider.request());
    } else {
      vehicle.schedule().advanceTo(second - Schedule.ON_TIME_SECONDS);
      vehicle.schedule().withdraw(rider.request(), second);
    }
  }

  /** Under strain, the rider whom the vehicle was to fetch makes way. */
  void sendToBooking(Request request, Vehicle vehicle, boolean strained, int second) {
    Request pending = vehicle.schedule().pendingPickup();
    if (strained && pending != null) {
      matchAnew(pending, vehicle, second, false);
    }
    visits.end(vehicle, second);
    vehicle.schedule().append(request, second);
    Rider rider = riders.of(request);
    riders.put(rider.assigned(request, vehicle.id(), rider.trail()));
  }

  /** For a vehicle that does not go to its plug. The next order to charge is then news again. */
  void endCharge(Vehicle vehicle, Point position, double second) {
    visits.end(vehicle, second);
    orders.noteTold(vehicle, List.of());
    Reports.moveTo(vehicle, position, second);
  }

  /** Tells of a vehicle's street hail, if it has one whose start was seen. */
  void endHail(Vehicle vehicle, Point place, double second) {
    Track track = tracks.of(vehicle);
    Task.StreetHail hail = vehicle.schedule().hail();
    // A meter that was switched on and off again made no ride.
    if (hail != null && track.hailFrom != null && track.hailFrom.kmTo(place) > Reports.NEAR_KM) {
      fleet
          .listener()
          .hailed(
              new DispatchListener.Hail(
                  vehicle.id(), track.hailFrom, place, hail.party(), track.hailSecond, second));
    }
    track.hailFrom = null;
  }

  @Nullable Vehicle vehicleOf(Rider rider) {
    return find(rider.vehicleId());
  }

  /** The pickup's report went missing, so it is taken to have been on time, or just in time. */
  private void presumePickup(Rider rider, double dropoffSecond, double second) {
    Request request = rider.request();
    double directSeconds = request.directSeconds(fleet.rules().travel(), second);
    double latest = Double.isFinite(directSeconds) ? dropoffSecond - directSeconds : dropoffSecond;
    Trail.Estimate last = rider.trail().last();
    String vehicleId = vehicleIdAt(rider, latest);
    boolean wasOnTime =
        last != null
            && last.pickupSecond() <= dropoffSecond
            && Objects.equals(vehicleId, rider.trail().lastVehicleId());
    board(rider, vehicleId, last != null && wasOnTime ? last.pickupSecond() : latest, second, true);
  }

  /** The vehicle that had a rider's order at a time, which its own slow clock may have given. */
  private @Nullable String vehicleIdAt(Rider rider, double second) {
    Vehicle present = vehicleOf(rider);
    Trail trail = rider.trail();
    for (Trail.Sent sent : trail.sent()) {
      Vehicle vehicle = find(sent.vehicleId());
      Point hailFrom = vehicle == null ? null : tracks.of(vehicle).hailFrom;
      if (hailFrom != null
          && hailFrom.straightKmTo(rider.request().from()) <= SAME_RIDE_KM
          && !sent.vehicleId().equals(rider.vehicleId())
          && second <= tracks.of(Objects.requireNonNull(vehicle)).hailSecond + SAME_RIDE_SECONDS) {
        // What looked like a hail was this ride.
        return sent.vehicleId();
      }
    }
    return present != null
            && (!present.id().equals(trail.lastVehicleId())
                || present.id().equals(trail.vehicleIdAt(tracks.of(present).corrected(second))))
        ? present.id()
        : trail.vehicleIdAt(second);
  }

  /** Returns the time that is recorded for the stop. */
  private double makeStop(
      Vehicle vehicle, Request request, boolean isPickup, double madeSecond, double second) {
    orders.noteMade(
        vehicle, isPickup ? DriverOrder.Action.PICKUP : DriverOrder.Action.DROPOFF, request);
    Track track = tracks.of(vehicle);
    if (!track.isLatest(madeSecond)) {
      vehicle.schedule().advanceTo(second);
      vehicle.schedule().makeEarlierStop(request, isPickup, madeSecond, second);
      track.noteStop(Math.max(track.stopSecond, madeSecond));
      return madeSecond;
    }
    double stopSecond = vehicle.schedule().makeStop(request, isPickup, second);
    track.noteStop(madeSecond);
    return madeSecond < second ? madeSecond : stopSecond;
  }

  /**
   * A stop is taken to bear the time of its vehicle's slow clock, unless it would then lie ahead.
   */
  private double corrected(@Nullable String vehicleId, double second, int now) {
    Vehicle vehicle = setup.timeouts().equals(EngineSetup.Timeouts.NEVER) ? null : find(vehicleId);
    double corrected =
        vehicle == null || !tracks.of(vehicle).lagRepeats
            ? second
            : tracks.of(vehicle).corrected(second);
    return corrected <= now ? corrected : second;
  }

  private @Nullable Vehicle find(@Nullable String vehicleId) {
    return vehicleId == null ? null : fleet.find(vehicleId);
  }
}
