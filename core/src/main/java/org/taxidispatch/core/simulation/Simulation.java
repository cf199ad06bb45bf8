package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.taxidispatch.core.dispatch.DispatchEngine;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.EngineSetup;
import org.taxidispatch.core.dispatch.EngineState;
import org.taxidispatch.core.dispatch.FleetEvent;
import org.taxidispatch.core.dispatch.MoveOrder;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.trips.Slots;

/**
 * Steps an engine through one day. It is the clock, it brings the day's requests and shifts, and it
 * plays the drivers, who may ignore an order. At each tick riders are matched, and the policy
 * decides if that is due.
 */
public final class Simulation {
  private final EngineSetup setup;
  private final DispatchRules rules;
  private final Workload workload;
  private final DispatchListener listener;
  private final DispatchEngine engine;

  /** The second from which each member's duty may differ from what it last was. */
  private final int[] nextShiftSeconds;

  private final int decideSeconds;
  private final int roundSeconds;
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
  public record Saved(int second, int nextRequest, EngineState engine) implements Serializable {}

  /** At midnight, with every vehicle vacant. */
  public Simulation(EngineSetup setup, Workload workload, DispatchListener listener) {
    this(setup, workload, listener, new DispatchEngine(setup, listener));
    for (Roster.Member member : workload.members) {
      engine.observe(
          setup.calendar().origin(),
          new FleetEvent.VehicleAdded(
              member.id(),
              rules.travel().stopNear(member.start()),
              member.seats(),
              0,
              member.battery()));
    }
  }

  private Simulation(
      EngineSetup setup, Workload workload, DispatchListener listener, DispatchEngine engine) {
    this.setup = setup;
    this.workload = workload;
    this.listener = listener;
    this.engine = engine;
    rules = setup.rules();
    nextShiftSeconds = new int[Roster.hasOwnHours(workload.members) ? workload.members.size() : 0];
    decideSeconds = setup.decideSeconds();
    roundSeconds = setup.roundSeconds();
  }

  /**
   * One that goes on where another was saved. The listener is told only what happens from then on.
   */
  public static Simulation restore(
      Saved saved, EngineSetup setup, Workload workload, DispatchListener listener) {
    Simulation simulation =
        new Simulation(
            setup, workload, listener, DispatchEngine.restore(saved.engine, setup, listener));
    simulation.second = saved.second;
    simulation.nextRequest = saved.nextRequest;
    return simulation;
  }

  public Saved save() {
    return new Saved(second, nextRequest, engine.save());
  }

  /** From now on, tells after each tick what share of the day has passed. */
  void reportTo(DoubleConsumer shareDone) {
    progress = shareDone;
  }

  /** Runs the ticks before some second, as far as there are any. */
  public void runUntil(int endSecond) {
    while (second < endSecond
        && (second < Slots.DAY_SECONDS
            || nextRequest < workload.requests.size()
            || engine.hasWaitingRiders())) {
      tick(setup.calendar().instantAt(second));
      second += rules.matchSeconds();
    }
  }

  /** Runs until every request is served or lost. */
  public void run() {
    runUntil(Integer.MAX_VALUE);
    engine.finish();
  }

  private void tick(Instant now) {
    engine.advanceTo(now);
    changeShifts(now);
    for (;
        nextRequest < workload.requests.size()
            && workload.requests.get(nextRequest).second() <= second;
        nextRequest++) {
      Request request = workload.requests.get(nextRequest).withId(nextRequest);
      if (workload.refused.test(request)) {
        listener.lost(request, DispatchListener.Loss.REFUSED);
      } else {
        engine.observe(now, new FleetEvent.RideRequested(request));
      }
    }
    boolean decides = second < Slots.DAY_SECONDS && isDue(second, decideSeconds);
    if (second < Slots.DAY_SECONDS) {
      engine.sendToCharge(now);
    }
    if (decides) {
      engine.valueVehicles(now);
    }
    if (isDue(second, roundSeconds)) {
      engine.match(now);
    }
    if (decides) {
      for (MoveOrder order : engine.rebalance(now)) {
        drive(order, now);
      }
    }
    progress.accept(Math.min(1, (double) second / Slots.DAY_SECONDS));
    int slotSeconds = rules.slots().seconds();
    if (second < Slots.DAY_SECONDS && isDue(second + slotSeconds / 2, slotSeconds)) {
      listener.counted(second / slotSeconds, engine.emptyVehiclePositions());
    }
  }

  private boolean isDue(int atSecond, int periodSeconds) {
    return atSecond % periodSeconds < rules.matchSeconds();
  }

  private void changeShifts(Instant now) {
    for (int number = 0; number < nextShiftSeconds.length; number++) {
      if (nextShiftSeconds[number] > second) {
        continue;
      }
      Roster.Member member = workload.members.get(number);
      nextShiftSeconds[number] = member.duty().nextChangeAfter(second);
      boolean onDuty = member.duty().covers(second);
      boolean wasOnDuty = second == 0 || member.duty().covers(second - rules.matchSeconds());
      if (onDuty != wasOnDuty) {
        engine.observe(now, new FleetEvent.DutyChanged(member.id(), onDuty));
      }
    }
  }

  /** A driver who ignores an order goes on as before. */
  private void drive(MoveOrder move, Instant now) {
    if (move.stays()) {
      if (move.changesCourse()) {
        engine.observe(now, new FleetEvent.MoveEnded(move.vehicleId()));
      }
      return;
    }
    if (move.changesCourse()) {
      listener.ordered(move.vehicle(), second);
      // The last argument keeps this random stream apart from the one that draws the destination.
      if (Seeds.stream(workload.seed, move.vehicle(), second, -1).nextDouble()
          >= rules.operations().compliance()) {
        return;
      }
    }
    engine.observe(
        now,
        new FleetEvent.MoveBegun(
            move.vehicleId(),
            move.destination(rules, second, workload.seed),
            move.order().region()));
  }
}
