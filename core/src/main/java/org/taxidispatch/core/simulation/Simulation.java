package org.taxidispatch.core.simulation;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.booking.Shifts;
import org.taxidispatch.core.dispatch.engine.DispatchEngine;
import org.taxidispatch.core.dispatch.engine.DriverOrder;
import org.taxidispatch.core.dispatch.engine.EngineSetup;
import org.taxidispatch.core.dispatch.engine.EngineState;
import org.taxidispatch.core.dispatch.engine.FleetEvent;
import org.taxidispatch.core.dispatch.engine.VehicleView;
import org.taxidispatch.core.foundations.trips.Slots;

/**
 * Steps an engine through one day. It is the clock, and it sends what a real fleet would: the day's
 * requests and shifts, and the pickups, drop-offs and declines of its {@link Drivers}.
 */
public final class Simulation {
  /** Every ride of the day has ended by then. */
  private static final int LAST_SECOND = 30 * Slots.DAY_SECONDS;

  private final EngineSetup setup;
  private final DispatchRules rules;
  private final Workload workload;
  private final DispatchListener listener;
  private final DispatchEngine engine;
  private final Drivers drivers;
  private final List<FleetEvent> events = new ArrayList<>();

  /** The second from which each member's duty may differ from what it last was. */
  private final int[] nextShiftSeconds;

  /** The bookings that have yet to be made, in that order. */
  private final Deque<Request> toBook;

  private DoubleConsumer progress = share -> {};
  private int second;
  private int nextRequest;

  /**
   * What is simulated.
   *
   * @param requests in order of time; each gets its index as its id
   * @param seed for the drivers' choices
   * @param refused tells the requests that the fleet never hears of
   */
  public record Workload(
      List<Roster.Member> members, List<Request> requests, long seed, Predicate<Request> refused) {}

  /** A simulation between two ticks. */
  public record Saved(int second, int nextRequest, EngineState engine) {}

  /** At midnight, with every vehicle vacant. */
  public Simulation(EngineSetup setup, Workload workload, DispatchListener listener) {
    this(setup, workload, listener, new DispatchEngine(setup.with(shiftsOf(workload)), listener));
    for (Roster.Member member : workload.members) {
      send(
          FleetEvent.VehicleReported.vacant(
                  member.id(),
                  0,
                  rules.travel().stopNear(member.start()),
                  member.seats(),
                  member.battery())
              .having(member.features()));
    }
  }

  private Simulation(
      EngineSetup setup, Workload workload, DispatchListener listener, DispatchEngine engine) {
    this.setup = setup;
    this.workload = workload;
    this.listener = listener;
    this.engine = engine;
    rules = setup.rules();
    toBook =
        IntStream.range(0, workload.requests.size())
            .filter(id -> workload.requests.get(id).booking() != null)
            .mapToObj(id -> workload.requests.get(id).withId(id))
            .sorted(Comparator.comparingInt(Simulation::madeSecond))
            .collect(Collectors.toCollection(ArrayDeque::new));
    drivers = new Drivers(engine, rules.operations(), workload.seed, listener);
    nextShiftSeconds = new int[Roster.hasOwnHours(workload.members) ? workload.members.size() : 0];
  }

  /**
   * One that goes on where another was saved. The listener is told only what happens from then on.
   */
  public static Simulation restore(
      Saved saved, EngineSetup setup, Workload workload, DispatchListener listener) {
    return new Simulation(
            setup,
            workload,
            listener,
            DispatchEngine.restore(saved.engine, setup.with(shiftsOf(workload)), listener))
        .from(saved);
  }

  /**
   * One that goes on from here under another policy or matcher. At least one tick must have run.
   */
  public Simulation switchedTo(EngineSetup other) {
    Saved saved = save();
    return new Simulation(
            other,
            workload,
            listener,
            DispatchEngine.takeOver(saved.engine, other.with(shiftsOf(workload)), listener))
        .from(saved);
  }

  private Simulation from(Saved saved) {
    second = saved.second;
    nextRequest = saved.nextRequest;
    toBook.removeIf(request -> madeSecond(request) <= saved.engine.common().second());
    drivers.setOff(saved.engine.common().second());
    return this;
  }

  /** As they are after the last tick. */
  public List<VehicleView> vehicles() {
    return engine.vehicles();
  }

  /** At least one tick must have run. */
  public Saved save() {
    return new Saved(second, nextRequest, engine.save());
  }

  /** From now on, tells after each tick what share of the day has passed. */
  void reportTo(DoubleConsumer shareDone) {
    progress = shareDone;
  }

  /** Tells the engine of an event at the next tick, such as that a rider cancels. */
  public void send(FleetEvent event) {
    events.add(event);
  }

  /** Runs the ticks before some second, as far as there are any. */
  public void runUntil(int endSecond) {
    while (second < endSecond
        && (second < Slots.DAY_SECONDS
            || nextRequest < workload.requests.size()
            || engine.hasWaitingRiders()
            || drivers.haveStopsAhead())) {
      tick(setup.calendar().instantAt(second));
      second += rules.matchSeconds();
    }
  }

  /** Runs until every request is served or lost, and every vehicle has finished its tasks. */
  public void run() {
    runUntil(Integer.MAX_VALUE);
    drivers.makeStops(LAST_SECOND, this::send);
    engine.observe(setup.calendar().instantAt(LAST_SECOND), events);
  }

  private void tick(Instant now) {
    drivers.makeStops(second, this::send);
    changeShifts();
    for (;
        nextRequest < workload.requests.size()
            && workload.requests.get(nextRequest).second() <= second;
        nextRequest++) {
      if (workload.requests.get(nextRequest).booking() == null) {
        ask(workload.requests.get(nextRequest).withId(nextRequest));
      }
    }
    while (!toBook.isEmpty() && madeSecond(toBook.element()) <= second) {
      ask(toBook.remove());
    }
    List<DriverOrder> orders = engine.step(now, events);
    events.clear();
    orders.forEach(order -> drivers.answer(order, second).ifPresent(this::send));
    engine.observe(now, events);
    events.clear();
    drivers.setOff(second);
    progress.accept(Math.min(1, (double) second / Slots.DAY_SECONDS));
    int slotSeconds = rules.slots().seconds();
    if (second < Slots.DAY_SECONDS
        && (second + slotSeconds / 2) % slotSeconds < rules.matchSeconds()) {
      listener.counted(second / slotSeconds, engine.emptyVehiclePositions());
    }
  }

  private void ask(Request request) {
    if (workload.refused.test(request)) {
      listener.lost(request, DispatchListener.Loss.REFUSED);
    } else {
      send(
          request.booking() == null
              ? new FleetEvent.RideRequested(request, null)
              : new FleetEvent.RideBooked(request, false, null));
    }
  }

  private static int madeSecond(Request request) {
    return Math.min(request.second(), Objects.requireNonNull(request.booking()).madeSecond());
  }

  private static Shifts shiftsOf(Workload workload) {
    if (!Roster.hasOwnHours(workload.members)) {
      return Shifts.NONE;
    }
    Map<String, Duty> duties =
        workload.members.stream().collect(Collectors.toMap(Roster.Member::id, Roster.Member::duty));
    return (id, second) ->
        Optional.ofNullable(duties.get(id)).map(duty -> duty.covers(Math.max(0, second)));
  }

  private void changeShifts() {
    for (int number = 0; number < nextShiftSeconds.length; number++) {
      if (nextShiftSeconds[number] <= second) {
        Roster.Member member = workload.members.get(number);
        nextShiftSeconds[number] = member.duty().nextChangeAfter(second);
        send(new FleetEvent.ShiftChanged(member.id(), member.duty().covers(second)));
      }
    }
  }
}
