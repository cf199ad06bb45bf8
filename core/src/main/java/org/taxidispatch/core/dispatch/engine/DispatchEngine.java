package org.taxidispatch.core.dispatch.engine;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.Rider;
import org.taxidispatch.core.dispatch.booking.Diaries;
import org.taxidispatch.core.dispatch.charging.ChargingDispatch;
import org.taxidispatch.core.dispatch.matching.Matching;
import org.taxidispatch.core.dispatch.rebalancing.Rebalancer;
import org.taxidispatch.core.dispatch.rebalancing.Rebalancing;
import org.taxidispatch.core.dispatch.schedule.DueVehicles;
import org.taxidispatch.core.dispatch.schedule.Fleet;
import org.taxidispatch.core.dispatch.schedule.Schedule;
import org.taxidispatch.core.dispatch.schedule.Vehicle;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.VehicleValue;

/**
 * Dispatches one fleet. Each {@link #step} takes in what has happened, and returns the orders that
 * are news. The engine owns no clock and reads no file: each call gives the time, which must not go
 * back. One thread uses it.
 */
public final class DispatchEngine {
  private static final int NOT_YET = Integer.MIN_VALUE;

  private final EngineSetup setup;
  private final Fleet fleet;
  private final Riders riders;
  private final OrderBook orders;
  private final ChargingDispatch charging;
  private final Tracks tracks = new Tracks();
  private final Rides rides;
  private final Watch watch;
  private final Bookings bookings;
  private final Reports reports;
  private final Optional<Rebalancer> rebalancer;
  private final DueVehicles legEnds;
  private final DueVehicles stopsDue;
  private final DueVehicles unsaved;
  private VehicleValue vehicleValue = VehicleValue.NONE;
  private int second = NOT_YET;
  private int lastStep = NOT_YET;

  /** The type of day and the shift of the clocks that the fleet's rules are for. */
  private List<Object> rulesKey = List.of();

  private @Nullable Matching matching;
  private int matchingVersion;

  /** An engine with no vehicles. */
  public DispatchEngine(EngineSetup setup, DispatchListener listener) {
    this(
        setup,
        listener,
        List.of(),
        ChargingDispatch.Saved.atFirst(setup.rules().operations().charging()),
        EngineState.Punctuality.UNKNOWN);
  }

  private DispatchEngine(
      EngineSetup setup,
      DispatchListener listener,
      List<EngineState.VehicleState> vehicles,
      ChargingDispatch.Saved plugs,
      EngineState.Punctuality punctuality) {
    this.setup = setup;
    fleet = new Fleet(setup.rules(), listener);
    riders = new Riders(listener, new Promises(punctuality));
    orders = new OrderBook(fleet, riders, setup.sharesRides());
    for (EngineState.VehicleState saved : vehicles) {
      fleet.restore(saved.vehicle(), setup.rules().travel());
      orders.noteTold(fleet.get(saved.vehicle().number()), saved.told());
    }
    charging = new ChargingDispatch(fleet, plugs);
    rides = new Rides(fleet, tracks, riders, orders, charging.visits(), setup);
    bookings = new Bookings(fleet, tracks, riders, rides, setup.shifts());
    watch = new Watch(fleet, tracks, riders, rides, setup.timeouts());
    reports = new Reports(fleet, tracks, rides, watch, charging.visits());
    rebalancer =
        Optional.ofNullable(setup.rebalancing()).map(policy -> new Rebalancer(policy, fleet));
    legEnds = new DueVehicles(fleet);
    stopsDue = new DueVehicles(fleet);
    unsaved = new DueVehicles(fleet);
  }

  /**
   * An engine that goes on as the saved one would have. The setup's policy and matcher must be new.
   */
  public static DispatchEngine restore(
      EngineState state, EngineSetup setup, DispatchListener listener) {
    EngineState.Common common = state.common();
    DispatchEngine engine = takeOver(state, setup, listener);
    engine.lastStep = common.second();
    engine.vehicleValue = VehicleValue.restore(common.vehicleValue());
    if (setup.rebalancing() != null) {
      setup.rebalancing().policy().restoreState(common.policy().clone());
    }
    Matching.guarded(
        setup.matcher(),
        () -> {
          setup.matcher().restoreState(common.matcher().clone());
          return true;
        });
    return engine;
  }

  /**
   * An engine that goes on with the vehicles and riders of one that had another policy or matcher.
   * Its own start afresh, since what the others remembered means nothing to them, and both take
   * part in its first step.
   */
  public static DispatchEngine takeOver(
      EngineState state, EngineSetup setup, DispatchListener listener) {
    EngineState.Common common = state.common();
    DispatchEngine engine =
        new DispatchEngine(
            setup, listener, state.vehicles(), common.charging(), common.punctuality());
    engine.setTime(common.second());

    engine.riders.restore(state.riders(), common.waitingIds(), common.lostSinceDecision());
    engine.tracks.restore(common.tracks());
    engine.bookings.restore(common.claims());
    return engine;
  }

  /**
   * Takes in the events since the last step, in their order, and none may be later than this one.
   * Then it holds or sends vehicles for bookings, sends vehicles to charge, has the policy value
   * the others, matches the riders, and has the policy move those that are left. The policy and a
   * matcher with a pace of its own take part only when they are due.
   */
  public List<DriverOrder> step(Instant time, List<? extends FleetEvent> events) {
    observe(time, events);
    watch.check(second);
    bookings.plan(second);
    boolean matches = isDue(setup.roundSeconds());
    List<Request> givenUp = matches ? takeGivenUp() : List.of();
    EngineCalendar calendar = setup.calendar();
    Rebalancer.Moment now =
        new Rebalancer.Moment(
            calendar.dayAt(second),
            second,
            calendar.secondOfDayAt(second),
            riders.waiting,
            riders.lostSinceDecision,
            () -> bookings.coming(second));
    boolean plans = second < calendar.endSecond();
    boolean decides = plans && isDue(setup.decideSeconds());
    Optional<Rebalancer> policy = rebalancer.filter(any -> decides && !calendar.isClosedAt(second));
    if (plans) {
      guarded(
          () ->
              charging.send(
                  now.day(),
                  second,
                  now.wallSecond(),
                  Optional.ofNullable(setup.rebalancing()).map(Rebalancing::programs)));
    }
    if (decides) {
      guarded(() -> vehicleValue = policy.map(asked -> asked.value(now)).orElse(VehicleValue.NONE));
    }
    if (matches) {
      match(givenUp);
    }
    List<Rebalancer.Wanted> moves = new ArrayList<>();
    if (decides) {
      guarded(() -> policy.ifPresent(asked -> moves.addAll(asked.decide(now))));
      riders.lostSinceDecision.clear();
    }
    lastStep = second;
    watch.begin(second);
    return orders.orders(moves, second);
  }

  /**
   * The first part of a step, which plans nothing. It also begins the last step's moves, unless
   * these events decline them.
   */
  public void observe(Instant time, List<? extends FleetEvent> events) {
    int now = setup.calendar().secondOf(time);
    if (now < second) {
      throw new IllegalArgumentException(
          "The engine is at "
              + setup.calendar().instantAt(second)
              + ", and cannot go back to "
              + time);
    }
    if (second == NOT_YET) {
      setTime(now);
    }
    for (FleetEvent event : events) {
      if (event instanceof FleetEvent.MoveDeclined declined) {
        orders.decline(declined.vehicleId());
      }
    }
    orders.beginMoves(second);
    events.forEach(event -> apply(event, now));
    if (now > second) {
      legEnds.visitDue(
          now,
          vehicle -> {
            vehicle.schedule().advanceTo(now);
            return vehicle.schedule().nextSecond();
          });
      charging.visits().advanceTo(now);
      setTime(now);
    }
  }

  /**
   * The pickups and drop-offs that are expected by some second, and have not been reported. Each
   * vehicle's are in order.
   */
  public List<PlannedStop> stopsDueBy(int untilSecond) {
    List<PlannedStop> stops = new ArrayList<>();
    stopsDue.visitDue(
        untilSecond,
        vehicle -> {
          Schedule schedule = vehicle.schedule();
          if (schedule.rides().isEmpty()) {
            return Double.POSITIVE_INFINITY;
          }
          if (schedule.nextSecond() <= untilSecond) {
            stops.addAll(PlannedStop.of(vehicle, untilSecond));
          }
          return schedule.nextSecond();
        });
    return stops;
  }

  /** Shows each vehicle that has changed since the last such call, by number, all its stops. */
  public void visitChangedStops(BiConsumer<Integer, List<PlannedStop>> visit) {
    stopsDue.visitDue(
        second,
        vehicle -> {
          visit.accept(
              vehicle.number(),
              vehicle.schedule().rides().isEmpty()
                  ? List.of()
                  : PlannedStop.of(vehicle, Double.POSITIVE_INFINITY));
          return Double.POSITIVE_INFINITY;
        });
  }

  public boolean knows(String vehicleId) {
    return fleet.find(vehicleId) != null;
  }

  /** In the order in which they joined. */
  public List<VehicleView> vehicles() {
    orders.beginMoves(second);
    return fleet.vehicles().stream()
        .map(vehicle -> VehicleView.of(vehicle, second, watch.troubleOf(vehicle, second)))
        .toList();
  }

  /** Whether a vehicle has riders on board whom the engine knows. */
  public boolean carriesRiders(String vehicleId) {
    Vehicle vehicle = fleet.find(vehicleId);
    return vehicle != null && !vehicle.schedule().cabin().isEmpty();
  }

  public int vehicleCount() {
    return fleet.vehicles().size();
  }

  public boolean hasWaitingRiders() {
    return !riders.waiting.isEmpty() || !riders.booked.isEmpty();
  }

  /** Whether a booking that has no vehicle yet may be broken, as things stand. */
  public boolean isAtRisk(int requestId) {
    return bookings.isAtRisk(requestId);
  }

  /** Gives copies of the vehicles' diaries as they are now. Any thread may ask. */
  public Supplier<Diaries> diaries() {
    return bookings.copy(second);
  }

  /** Where the vehicles are that are on duty, with nobody on board. */
  public List<Point> emptyVehiclePositions() {
    return fleet.vehicles().stream()
        .filter(vehicle -> vehicle.isOnDuty() && vehicle.schedule().cabin().isEmpty())
        .map(vehicle -> vehicle.positionAt(second))
        .toList();
  }

  public EngineState save() {
    return new EngineState(
        saveCommon(), fleet.vehicles().stream().map(this::save).toList(), riders.all());
  }

  private EngineState.VehicleState save(Vehicle vehicle) {
    return new EngineState.VehicleState(vehicle.save(), orders.toldTo(vehicle));
  }

  public EngineState.Common saveCommon() {
    orders.beginMoves(second);
    return new EngineState.Common(
        second,
        riders.waiting.stream().mapToInt(Request::id).toArray(),
        List.copyOf(riders.lostSinceDecision),
        tracks.save(),
        riders.promises.save(),
        bookings.save(),
        vehicleValue.save(),
        setup.rebalancing() == null ? new byte[0] : setup.rebalancing().policy().saveState(),
        Matching.guarded(setup.matcher(), setup.matcher()::saveState),
        charging.save());
  }

  /**
   * The vehicles that have changed since the last such call. The listener hears of the riders who
   * have.
   */
  public List<EngineState.VehicleState> saveChangedVehicles() {
    orders.beginMoves(second);
    List<EngineState.VehicleState> changed = new ArrayList<>();
    unsaved.visitDue(
        0,
        vehicle -> {
          changed.add(save(vehicle));
          return Double.POSITIVE_INFINITY;
        });
    return changed;
  }

  private void apply(FleetEvent event, int now) {
    if (event instanceof FleetEvent.RideRequested ride) {
      rides.requested(ride, second);
    } else if (event instanceof FleetEvent.OfRider news) {
      Rider rider = riders.find(news.requestId());
      if (rider != null) {
        rides.apply(rider, news, second, now);
      }
    } else if (event instanceof FleetEvent.VehicleReported report) {
      reports.apply(report, second, now);
    } else if (event instanceof FleetEvent.RideBooked ride) {
      bookings.book(ride, second);
    } else if (event instanceof FleetEvent.Reopened ride) {
      riders.await(Rider.of(ride.request(), ride.trail()));
    } else if (event instanceof FleetEvent.ShiftChanged shift) {
      Vehicle vehicle = fleet.find(shift.vehicleId());
      if (vehicle != null) {
        vehicle.schedule().advanceTo(now);
        vehicle.setAbsent(Vehicle.Absence.OFF_SHIFT, !shift.onShift(), now);
      }
    }
  }

  /** A request may be told late, when its rider has given up. The policy must not see it wait. */
  private List<Request> takeGivenUp() {
    Predicate<Request> hasGivenUp = request -> fleet.rules().secondsLeft(request, second) < 0;
    List<Request> givenUp = riders.waiting.stream().filter(hasGivenUp).toList();
    riders.waiting.removeIf(hasGivenUp);
    riders.lostSinceDecision.addAll(givenUp);
    return givenUp;
  }

  /** The vehicles set off, and riders whom the next round could not help give up. */
  private void match(List<Request> givenUp) {
    if (matching == null || matchingVersion != fleet.version()) {
      matching = new Matching(fleet, setup.matcher(), setup.policyRoutes());
      matchingVersion = fleet.version();
    }
    DispatchRules rules = fleet.rules();
    List<Request> unmatched =
        matching.match(
            second, List.copyOf(riders.waiting), vehicleValue, riders.promises.slackSeconds());
    riders.waiting.clear();
    List<Request> lost = new ArrayList<>(givenUp);
    for (Request request : unmatched) {
      (rules.secondsLeft(request, second) < rules.matchSeconds() ? lost : riders.waiting)
          .add(request);
    }
    List<DispatchListener.Loss> reasons =
        lost.isEmpty() ? List.of() : matching.reasons(lost, second);
    for (int i = 0; i < lost.size(); i++) {
      riders.lose(riders.of(lost.get(i)), reasons.get(i));
    }
    riders.lostSinceDecision.addAll(lost.subList(givenUp.size(), lost.size()));
  }

  private boolean isDue(int periodSeconds) {
    return lastStep == NOT_YET || second / periodSeconds > lastStep / periodSeconds;
  }

  /** Riders must be matched whatever becomes of the planning, if the listener allows that. */
  private void guarded(Runnable planning) {
    try {
      planning.run();
    } catch (RuntimeException fault) {
      fleet.listener().planningFailed(fault);
    }
  }

  /** The fleet drives in the traffic of the present type of day. */
  private void setTime(int now) {
    second = now;
    String dayType = setup.calendar().dayAt(now).type();
    int shiftSeconds = setup.calendar().wallSecondAt(now) - now;
    if (!rulesKey.equals(List.of(dayType, shiftSeconds))) {
      fleet.driveBy(setup.rules().on(dayType), shiftSeconds);
      rulesKey = List.of(dayType, shiftSeconds);
    }
  }
}
