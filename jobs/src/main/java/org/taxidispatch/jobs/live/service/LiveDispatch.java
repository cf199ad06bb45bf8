package org.taxidispatch.jobs.live.service;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.Corrections;
import org.taxidispatch.core.dispatch.DispatchEngine;
import org.taxidispatch.core.dispatch.EngineCalendar;
import org.taxidispatch.core.dispatch.EngineSetup;
import org.taxidispatch.core.dispatch.EngineState;
import org.taxidispatch.core.dispatch.FleetEvent;
import org.taxidispatch.core.dispatch.MoveOrder;
import org.taxidispatch.core.dispatch.VehicleView;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.live.LiveMap;
import org.taxidispatch.jobs.live.Planner;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;

/**
 * One engine that lives on. It takes in the events since the last round, and then does what a
 * replay does at a tick. One thread uses it.
 */
final class LiveDispatch {
  private final Planner planner;
  private final LiveMap map;
  private final Ledger ledger;
  private final LiveRiders riders;
  private final EngineSetup setup;
  private final DispatchEngine engine;
  private final Corrections corrections;
  private final LiveFleet fleet;
  private List<Object> modelKey = List.of();
  private @Nullable CityModel model;

  /** The failure of the policy's last turn; empty if there was none. */
  private String policyFault = "";

  /** The engine is null before the first round. */
  record Saved(Ledger ledger, @Nullable EngineState engine) {}

  /** What came of a round. */
  record Outcome(
      List<Map<String, @Nullable Object>> orders, List<Rider> ended, List<VehicleView> vehicles) {}

  LiveDispatch(Planner planner, Saved saved, Predicate<String> hasEnded) {
    this.planner = planner;
    ledger = saved.ledger;
    map = planner.map();
    riders = new LiveRiders(ledger, map, hasEnded);
    // The origin is a midnight but for a change of the clocks, so noon tells its date.
    setup =
        planner.lastingSetup(
            new EngineCalendar(
                ledger.origin,
                LocalDate.ofInstant(ledger.origin.plus(Duration.ofHours(12)), map.zone()),
                map.zone(),
                planner.dayTypes()),
            this::modelAt);
    engine =
        saved.engine == null
            ? new DispatchEngine(setup, riders)
            : DispatchEngine.restore(saved.engine, setup, riders);
    corrections = engine.followReports();
    fleet = new LiveFleet(ledger, map, planner.scenario(), engine, corrections);
  }

  /** The state before a first round at some time. */
  static Saved startingAt(ZonedDateTime time, Planner planner) {
    return new Saved(
        new Ledger(EngineCalendar.startingAt(time, planner.dayTypes()).origin()), null);
  }

  Saved save() {
    return new Saved(ledger, engine.save());
  }

  Ledger ledger() {
    return ledger;
  }

  List<VehicleView> vehicles() {
    return engine.views();
  }

  String policyFault() {
    return policyFault;
  }

  /** The time must be a whole second after the last round's, and no event may be later. */
  Outcome round(Instant time, List<Event> events) {
    int last = ledger.second;
    int now = setup.calendar().secondOf(time);
    apply(events, last < 0 ? now : last, now);
    ledger.second = now;
    engine.advanceTo(time);
    riders
        .release(fleet.updateDuties(time, now), now, corrections)
        .forEach(request -> engine.observe(time, new FleetEvent.RideRequested(request)));
    ledger.recent.noteRound(
        time, map.zone(), map.rules().slots().seconds(), map.rules().matchSeconds());

    IntPredicate isDue = period -> last < 0 || now / period > last / period;
    boolean decides = isDue.test(setup.decideSeconds());
    if (decides) {
      policyFault = "";
    }
    guarded(() -> engine.sendToCharge(time));
    if (decides) {
      guarded(() -> engine.valueVehicles(time));
    }
    if (!setup.policySharesRides() || isDue.test(setup.roundSeconds())) {
      engine.match(time);
    }
    Set<String> moved = new HashSet<>();
    if (decides) {
      guarded(() -> engine.rebalance(time).forEach(move -> follow(move, time, moved)));
    }
    List<VehicleView> vehicles = engine.views();
    List<Map<String, @Nullable Object>> orders =
        new OrderWriter(ledger, map, riders, time)
            .write(engine, vehicles, moved, planner.sharesRides() || setup.policySharesRides());
    return new Outcome(orders, riders.closeRound(now), vehicles);
  }

  /**
   * Of each vehicle's reports only the latest counts. An event from before the last round takes
   * effect as of that round.
   */
  private void apply(List<Event> events, int last, int now) {
    Instant engineTime = setup.calendar().instantAt(last);
    Map<String, Event.Report> reports = new LinkedHashMap<>();
    List<Event> others = new ArrayList<>();
    for (Event event : events) {
      if (event instanceof Event.Report report) {
        reports.merge(
            report.id(), report, (first, next) -> next.time().isAfter(first.time()) ? next : first);
      } else {
        others.add(event);
      }
    }
    reports.values().forEach(report -> fleet.meet(report, engineTime));
    others.sort(Comparator.comparing(Event::time));

    for (Event event : others) {
      double second = Math.max(last, ledger.secondOf(event.time()));
      if (event instanceof Event.Call call) {
        riders.called(call, now, corrections).ifPresent(told -> engine.observe(engineTime, told));
      } else if (event instanceof Event.Pickup pickup) {
        riders.hearPickup(pickup, second, corrections);
      } else if (event instanceof Event.Dropoff dropoff) {
        riders.hearDropoff(dropoff, second, corrections);
      } else if (event instanceof Event.Cancel cancel) {
        riders.cancelled(cancel, second, corrections);
      }
    }
    reports
        .values()
        .forEach(report -> fleet.seen(report, Math.max(last, ledger.secondOf(report.time()))));
  }

  /** An order is taken as followed. A driver who ignores it shows that by the next reports. */
  private void follow(MoveOrder move, Instant time, Set<String> moved) {
    if (!move.stays()) {
      engine.observe(
          time,
          new FleetEvent.MoveBegun(
              move.vehicleId(),
              move.destination(
                  map.rules(),
                  time.atZone(map.zone()).toLocalTime().toSecondOfDay(),
                  planner.settings().get(BuildKeys.SEED)),
              move.order().region()));
      moved.add(move.vehicleId());
    } else if (move.changesCourse()) {
      engine.observe(time, new FleetEvent.MoveEnded(move.vehicleId()));
      moved.add(move.vehicleId());
    }
  }

  /** Riders must be matched whatever becomes of the planning. */
  private void guarded(Runnable planning) {
    try {
      planning.run();
    } catch (RuntimeException fault) {
      policyFault = Secrets.hide(Objects.requireNonNullElse(fault.getMessage(), fault.toString()));
    }
  }

  private CityModel modelAt(Day day, int slot) {
    if (model == null || !modelKey.equals(List.of(day, slot))) {
      model =
          planner.modelAt(
              day.date()
                  .atStartOfDay()
                  .plusSeconds((long) slot * map.rules().slots().seconds())
                  .atZone(map.zone()),
              day,
              slot,
              ledger.recent::countIn);
      modelKey = List.of(day, slot);
    }
    return model;
  }
}
