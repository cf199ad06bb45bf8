package org.taxidispatch.jobs.live.service;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.taxidispatch.core.dispatch.Corrections;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.FleetEvent;
import org.taxidispatch.core.dispatch.PlannedStop;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.jobs.live.LiveMap;

/** Follows each request from its call to its end, and keeps the engine told. */
final class LiveRiders implements DispatchListener {
  /**
   * A request that is older when it comes is ignored, since it may be a repeat of one that is
   * forgotten.
   */
  static final int OLDEST_CALL_SECONDS = 3600;

  /**
   * A pickup, or a drop-off, that is not reported so long after the call is taken never to come.
   */
  private static final int PICKUP_OVERDUE_SECONDS = 3600;

  private static final int DROPOFF_OVERDUE_SECONDS = 6 * 3600;

  private final Ledger ledger;
  private final LiveMap map;
  private final Predicate<String> hasEnded;
  private final Int2ObjectMap<String> idsByNumber = new Int2ObjectOpenHashMap<>();
  private final Map<String, Rider> ended = new LinkedHashMap<>();

  /** This round's stops: the vehicle, by the request's number. */
  private final Int2ObjectMap<String> pickups = new Int2ObjectOpenHashMap<>();

  private final Int2ObjectMap<String> dropoffs = new Int2ObjectOpenHashMap<>();
  private double waitSeconds;

  /** The predicate knows the requests that ended in earlier rounds. */
  LiveRiders(Ledger ledger, LiveMap map, Predicate<String> hasEnded) {
    this.ledger = ledger;
    this.map = map;
    this.hasEnded = hasEnded;
    ledger.riders.forEach((id, open) -> idsByNumber.put(open.request().id(), id));
  }

  String idOf(Request request) {
    return idsByNumber.get(request.id());
  }

  /** The event for the engine; empty for a repeat, and for a request that is lost at once. */
  Optional<FleetEvent> called(Event.Call call, int now, Corrections fleet) {
    double second = ledger.secondOf(call.time());
    if (isKnown(call.id()) || second < now - OLDEST_CALL_SECONDS) {
      return Optional.empty();
    }
    ledger.recent.add(call, map.zone());
    Optional<Point> from = map.stopAt(call.lon(), call.lat());
    if (from.isEmpty()) {
      ended.put(call.id(), Rider.waiting(call).ended(Rider.Status.LOST, "outside"));
      return Optional.empty();
    }
    int number = ledger.nextRequest;
    // Twice a number must fit an int. None lasts until its turn comes again.
    ledger.nextRequest = (number + 1) % (Integer.MAX_VALUE / 2);
    int whole = (int) Math.max(0, second);
    Request request =
        map.stopAt(call.toLon(), call.toLat())
            .map(to -> new Request(number, whole, from.get(), to, call.party(), null))
            .orElseGet(() -> Request.withoutDestination(number, whole, from.get(), call.party()));
    idsByNumber.put(number, call.id());
    String vehicle = call.vehicle();
    if (vehicle != null
        && ledger.vehicles.containsKey(vehicle)
        && fleet.canTake(vehicle, call.party())) {
      put(new Rider(call, Rider.Status.ASSIGNED, vehicle, Double.NaN, Double.NaN, null), request);
      return Optional.of(new FleetEvent.RidePromised(request, vehicle));
    }
    put(Rider.waiting(call), request);
    return Optional.of(new FleetEvent.RideRequested(request));
  }

  /**
   * The second is when the engine is told, which is later than the event's time if that came late.
   */
  void hearPickup(Event.Pickup pickup, double second, Corrections fleet) {
    Ledger.Open open = ledger.riders.get(pickup.id());
    String vehicle =
        open == null || pickup.vehicle() != null ? pickup.vehicle() : open.rider().vehicle();
    if (open == null
        || open.rider().status() == Rider.Status.ON_BOARD
        || vehicle == null
        || !ledger.vehicles.containsKey(vehicle)) {
      return;
    }
    if (!vehicle.equals(open.rider().vehicle())) {
      fleet.remove(open.rider().vehicle(), open.request(), second);
    }
    fleet.pickedUp(vehicle, open.request(), second);
    heardOf(vehicle, pickup);
    double pickupSecond = Math.max(open.request().second(), ledger.secondOf(pickup.time()));
    pickups.put(open.request().id(), vehicle);
    waitSeconds += pickupSecond - open.request().second();
    put(
        new Rider(
            open.rider().call(),
            Rider.Status.ON_BOARD,
            vehicle,
            ledger.epochSecond(pickupSecond),
            Double.NaN,
            null),
        open.request());
  }

  void hearDropoff(Event.Dropoff dropoff, double second, Corrections fleet) {
    Ledger.Open before = ledger.riders.get(dropoff.id());
    if (before != null && before.rider().status() == Rider.Status.ASSIGNED) {
      // The pickup's report went missing, so it is taken to have been on time.
      double expected =
          Double.isFinite(before.rider().pickupSecond())
              ? before.rider().pickupSecond()
              : Double.POSITIVE_INFINITY;
      hearPickup(
          new Event.Pickup(
              dropoff.id(),
              Instant.ofEpochSecond(
                  (long) Math.min(expected, (double) dropoff.time().getEpochSecond())),
              null),
          second,
          fleet);
    }
    Ledger.Open open = ledger.riders.get(dropoff.id());
    if (open == null || open.rider().status() != Rider.Status.ON_BOARD) {
      return;
    }
    String vehicle = Objects.requireNonNull(open.rider().vehicle());
    fleet.droppedOff(vehicle, open.request(), second);
    heardOf(vehicle, dropoff);
    dropoffs.put(open.request().id(), vehicle);
    Event.Call call = open.rider().call();
    if (!Double.isNaN(dropoff.lon())) {
      fleet.seenAt(vehicle, map.point(dropoff.lon(), dropoff.lat()), second);
      call =
          new Event.Call(
              call.id(),
              call.time(),
              call.lon(),
              call.lat(),
              dropoff.lon(),
              dropoff.lat(),
              call.party(),
              call.vehicle());
    }
    end(
        new Rider(
            call,
            Rider.Status.DONE,
            vehicle,
            open.rider().pickupSecond(),
            ledger.epochSecond(ledger.secondOf(dropoff.time())),
            null));
  }

  void cancelled(Event.Cancel cancel, double second, Corrections fleet) {
    Ledger.Open open = ledger.riders.get(cancel.id());
    if (open != null) {
      fleet.remove(open.rider().vehicle(), open.request(), second);
      end(open.rider().ended(Rider.Status.CANCELLED, null));
    } else if (!isKnown(cancel.id())) {
      // It has overtaken its request, which must then count as a repeat.
      end(
          Rider.waiting(
                  new Event.Call(
                      cancel.id(),
                      cancel.time(),
                      Double.NaN,
                      Double.NaN,
                      Double.NaN,
                      Double.NaN,
                      1,
                      null))
              .ended(Rider.Status.CANCELLED, null));
    }
  }

  /**
   * Ends the requests that are overdue, and returns those who need a new vehicle, since theirs is
   * one of the silent.
   */
  List<Request> release(Set<String> silent, int now, Corrections fleet) {
    List<Request> released = new ArrayList<>();
    for (Ledger.Open open : List.copyOf(ledger.riders.values())) {
      Rider rider = open.rider();
      boolean onBoard = rider.status() == Rider.Status.ON_BOARD;
      if (rider.vehicle() != null
          && now - open.request().second()
              > (onBoard
                  ? DROPOFF_OVERDUE_SECONDS
                  : PICKUP_OVERDUE_SECONDS + map.rules().patienceSeconds())) {
        fleet.remove(rider.vehicle(), open.request(), now);
        end(
            onBoard
                ? new Rider(
                    rider.call(),
                    Rider.Status.DONE,
                    rider.vehicle(),
                    rider.pickupSecond(),
                    Double.NaN,
                    null)
                : rider.ended(Rider.Status.LOST, "not-picked-up"));
      } else if (!onBoard && rider.vehicle() != null && silent.contains(rider.vehicle())) {
        fleet.remove(rider.vehicle(), open.request(), now);
        put(Rider.waiting(rider.call()), open.request());
        released.add(open.request());
      }
    }
    return released;
  }

  /**
   * Whether a vehicle has reported the pickup, or the drop-off, of the request with some number in
   * this round.
   */
  boolean wasMadeBy(String vehicle, int number, boolean pickup) {
    return vehicle.equals((pickup ? pickups : dropoffs).get(number));
  }

  /** Notes when a vehicle is now expected at one of its stops. */
  void expect(String vehicle, PlannedStop stop, Request request) {
    Rider rider = Objects.requireNonNull(ledger.riders.get(idOf(request))).rider();
    double second = ledger.epochSecond(stop.second());
    if (vehicle.equals(rider.vehicle())
        && second
            == (stop.kind() == PlannedStop.Kind.PICKUP
                ? rider.pickupSecond()
                : rider.dropoffSecond())) {
      return;
    }
    put(
        stop.kind() == PlannedStop.Kind.PICKUP
            ? new Rider(rider.call(), Rider.Status.ASSIGNED, vehicle, second, Double.NaN, null)
            : new Rider(rider.call(), rider.status(), vehicle, rider.pickupSecond(), second, null),
        request);
  }

  /** Returns the requests that ended in this round. */
  List<Rider> closeRound(int now) {
    List<Rider> all = List.copyOf(ended.values());
    ledger.tallies.add(
        new Ledger.Tally(
            now,
            pickups.size(),
            waitSeconds,
            (int) all.stream().filter(rider -> rider.status() == Rider.Status.LOST).count()));
    ledger.tallies.removeIf(tally -> tally.second() <= now - 3600);
    ended.clear();
    pickups.clear();
    dropoffs.clear();
    waitSeconds = 0;
    return all;
  }

  @Override
  public void lost(Request request, Loss reason) {
    end(
        Objects.requireNonNull(ledger.riders.get(idOf(request)))
            .rider()
            .ended(Rider.Status.LOST, Rider.label(reason)));
  }

  @Override
  public void drove(Leg leg) {}

  @Override
  public void pickedUp(int vehicle, Request request, double second, int seatsInUse, int parties) {}

  @Override
  public void droppedOff(int vehicle, Request request, double second, double detourSeconds) {}

  private void heardOf(String vehicle, Event event) {
    Ledger.Contact contact = Objects.requireNonNull(ledger.vehicles.get(vehicle));
    // A report of the same moment still counts.
    contact.second = Math.max(contact.second, Math.nextDown(ledger.secondOf(event.time())));
  }

  private boolean isKnown(String id) {
    return ledger.riders.containsKey(id) || ended.containsKey(id) || hasEnded.test(id);
  }

  private void put(Rider rider, Request request) {
    ledger.riders.put(rider.call().id(), new Ledger.Open(rider, request));
  }

  private void end(Rider rider) {
    Ledger.Open open = ledger.riders.remove(rider.call().id());
    if (open != null) {
      idsByNumber.remove(open.request().id());
    }
    ended.put(rider.call().id(), rider);
  }
}
