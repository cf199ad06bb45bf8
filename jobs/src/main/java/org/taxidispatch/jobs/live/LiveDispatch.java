package org.taxidispatch.jobs.live;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.Rider;
import org.taxidispatch.core.dispatch.Trail;
import org.taxidispatch.core.dispatch.booking.Diaries;
import org.taxidispatch.core.dispatch.engine.DispatchEngine;
import org.taxidispatch.core.dispatch.engine.DriverOrder;
import org.taxidispatch.core.dispatch.engine.EngineSetup;
import org.taxidispatch.core.dispatch.engine.EngineState;
import org.taxidispatch.core.dispatch.engine.PlannedStop;
import org.taxidispatch.core.dispatch.engine.VehicleView;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Situation;

/**
 * An engine for a real fleet. The service holds round after round on one, and a plan is a single
 * round on a new one. One thread uses it.
 */
public final class LiveDispatch {
  private final EngineSetup setup;
  private final LiveMap map;
  private final ListedFleet listed;
  private final Calls calls;
  private final EventMapping events;
  private final DispatchEngine engine;
  private final DoubleArrayList waitsSeconds = new DoubleArrayList();
  private Optional<RuntimeException> planningFault = Optional.empty();
  private boolean failedInRound;

  /** All that it knows after a round. The engine's riders are those of the calls. */
  public record Saved(
      EngineState.Common common,
      List<EngineState.VehicleState> vehicles,
      List<Calls.Open> calls,
      int nextNumber) {
    private EngineState engine() {
      return new EngineState(common, vehicles, calls.stream().map(Calls.Open::rider).toList());
    }
  }

  /**
   * What came of a round.
   *
   * @param orders by vehicle, in the fleet's order
   * @param waitsSeconds of those who were picked up
   */
  public record Outcome(
      List<Instruction> orders,
      Calls.Changes calls,
      double[] waitsSeconds,
      List<VehicleView> vehicles) {
    public Outcome ending(List<RiderStatus> ended) {
      return new Outcome(orders, new Calls.Changes(calls.open(), ended), waitsSeconds, vehicles);
    }
  }

  /** The setup must be new. If it is switched, the state was saved under another one. */
  LiveDispatch(
      EngineSetup given, LiveMap map, Roster roster, @Nullable Saved saved, boolean switched) {
    listed = new ListedFleet(roster, given.calendar());
    setup = given.with(listed);
    this.map = map;
    calls =
        new Calls(
            setup.calendar(),
            saved == null ? List.of() : saved.calls,
            saved == null ? 0 : saved.nextNumber);
    events = new EventMapping(map, setup.calendar(), listed, calls);
    engine =
        saved == null
            ? new DispatchEngine(setup, new Listener())
            : switched
                ? DispatchEngine.takeOver(saved.engine(), setup, new Listener())
                : DispatchEngine.restore(saved.engine(), setup, new Listener());
  }

  /** The time must be a whole second after the last round's, and no event may be later. */
  public Outcome round(Instant time, List<Event> given) {
    failedInRound = false;
    return outcome(time, engine.step(time, events.of(given, time, engine)));
  }

  /** Takes in some events, and plans nothing. */
  public Outcome observe(Instant time, List<Event> given) {
    engine.observe(time, events.of(given, time, engine));
    return outcome(time, List.of());
  }

  public DispatchEngine engine() {
    return engine;
  }

  public Calls calls() {
    return calls;
  }

  /** The failure of the policy's last turn, if it failed. Riders are matched all the same. */
  public Optional<RuntimeException> planningFault() {
    return planningFault;
  }

  /** The open requests by their ids, with the times that their vehicles now expect. */
  public Map<String, RiderStatus> riders(List<VehicleView> vehicles) {
    Int2ObjectMap<double[]> expected = new Int2ObjectOpenHashMap<>();
    double[] unknown = {Double.NaN, Double.NaN};
    for (VehicleView vehicle : vehicles) {
      for (PlannedStop stop : vehicle.stops()) {
        Request request = stop.order().request();
        if (request != null) {
          expected
                  .computeIfAbsent(request.id(), id -> unknown.clone())[
                  stop.order().action() == DriverOrder.Action.PICKUP ? 0 : 1] =
              stop.second();
        }
      }
    }
    Map<String, RiderStatus> riders = new HashMap<>(2 * calls.all().size());
    for (Calls.Open open : calls.all()) {
      double[] seconds = expected.getOrDefault(open.rider().request().id(), unknown);
      riders.put(
          open.call().id(),
          calls.status(
              open,
              seconds[0],
              seconds[1],
              open.rider().status() == Rider.Status.BOOKED
                  && engine.isAtRisk(open.rider().request().id())));
    }
    return riders;
  }

  /** Gives the orders that hold for a vehicle after the round at some time. Any thread may ask. */
  public Function<VehicleView, List<Instruction>> holdingOrders(Instant time) {
    Int2ObjectMap<Event.Call> open = new Int2ObjectOpenHashMap<>(calls.all().size());
    calls.all().forEach(each -> open.put(each.rider().request().id(), each.call()));
    int second = setup.calendar().secondOf(time);
    OrderMapping rows = new OrderMapping(map, open, second, setup.calendar().secondOfDayAt(second));
    boolean listsDropoffs = setup.sharesRides();
    return vehicle -> rows.holding(vehicle, listsDropoffs);
  }

  /** Gives desks for the fleet as it is now. Any thread may ask. */
  public Supplier<BookingDesk> desks() {
    Supplier<Diaries> diaries = engine.diaries();
    Map<String, Integer> booked =
        calls.all().stream()
            .filter(open -> open.rider().status() == Rider.Status.BOOKED)
            .collect(
                Collectors.toMap(open -> open.call().id(), open -> open.rider().request().id()));
    return () -> new BookingDesk(map, setup.calendar(), listed, diaries.get(), booked);
  }

  private Outcome outcome(Instant time, List<DriverOrder> orders) {
    int second = setup.calendar().secondOf(time);
    List<VehicleView> vehicles = engine.vehicles();
    OrderMapping rows =
        new OrderMapping(map, calls::callOf, second, setup.calendar().secondOfDayAt(second));
    Outcome outcome =
        new Outcome(
            orders.stream()
                .sorted(Comparator.comparingInt(DriverOrder::vehicle))
                .map(order -> rows.of(order, vehicles.get(order.vehicle())))
                .toList(),
            calls.takeChanges(),
            waitsSeconds.toDoubleArray(),
            vehicles);
    waitsSeconds.clear();
    return outcome;
  }

  private final class Listener implements DispatchListener {
    @Override
    public void riderChanged(Rider rider) {
      if (rider.status() == Rider.Status.ON_BOARD
          && calls.of(rider.request()).rider().status() != Rider.Status.ON_BOARD) {
        waitsSeconds.add(rider.pickupSecond() - rider.request().second());
      }
      calls.follow(rider);
    }

    @Override
    public void hailed(Hail hail) {
      long origin = setup.calendar().origin().getEpochSecond();
      Instant start = Instant.ofEpochSecond(origin + Math.round(hail.startSecond()));
      Event.Call call =
          new Event.Call(
              RiderStatus.hailId(hail.vehicleId(), start),
              start,
              map.lon(hail.from()),
              map.lat(hail.from()),
              map.lon(hail.to()),
              map.lat(hail.to()),
              hail.party(),
              hail.vehicleId(),
              start);
      calls.end(
          new RiderStatus(
              call,
              Rider.Status.DONE,
              hail.vehicleId(),
              (double) start.getEpochSecond(),
              (double) origin + hail.endSecond(),
              RiderStatus.HAIL,
              Double.NaN,
              Trail.NONE));
    }

    @Override
    public void planningFailed(RuntimeException fault) {
      planningFault = failedInRound ? planningFault : Optional.of(fault);
      failedInRound = true;
    }

    @Override
    public void decided(int second, Situation situation, Decision decision, double millis) {
      planningFault = failedInRound ? planningFault : Optional.empty();
    }
  }
}
