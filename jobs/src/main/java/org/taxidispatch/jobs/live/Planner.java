package org.taxidispatch.jobs.live;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.engine.EngineSetup;
import org.taxidispatch.core.dispatch.matching.Matchers;
import org.taxidispatch.core.dispatch.rebalancing.Rebalancing;
import org.taxidispatch.core.dispatch.rebalancing.SituationSource;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.DayTypes;
import org.taxidispatch.core.learning.demand.RecentTrips;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;
import org.taxidispatch.jobs.inputs.side.DayLabels;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.scenario.ScenarioLoader;
import org.taxidispatch.jobs.scenario.Scope;
import org.taxidispatch.jobs.scenario.trips.TripScanner;
import org.taxidispatch.jobs.store.Inheritance;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.StoredForecaster;
import org.taxidispatch.jobs.store.tables.FloorRow;

/**
 * A policy with all that it needs of a store, which is read only when this is made. It may then
 * serve many threads.
 */
public final class Planner {
  private static final int PICKUP_OVERDUE_SECONDS = 3600;
  private static final int DROPOFF_OVERDUE_SECONDS = 6 * 3600;

  private final Policy policy;
  private final PolicySetup setup;
  private final Scenario scenario;
  private final DayTypes dayTypes;
  private final LiveDemand demand;
  private final List<Double> regionWeights;

  private final LiveMap map;

  /** What requests will hold, so that no more is loaded. */
  public record Use(int[] slots, boolean recentTrips) {}

  /** The settings come from {@link #settings}. */
  public Planner(
      Snapshot snapshot, Settings settings, Policy policy, Use use, Consumer<String> warnings)
      throws IOException {
    this.policy = policy;
    setup = Scenario.policySetup(settings);

    Optional<StoredForecaster> forecaster =
        use.recentTrips && policy.needs().contains(Policy.Need.DEMAND)
            ? StoredForecaster.read(snapshot)
            : Optional.empty();
    boolean pastDays = policy.needs().contains(Policy.Need.PAST_DAYS) || forecaster.isPresent();
    scenario =
        new ScenarioLoader(TripScanner.local(snapshot.files()), warnings)
            .load(
                snapshot,
                settings,
                new Scope(Scope.Purpose.PLAN, use.slots, pastDays),
                List.of(policy.name()));

    map = LiveMap.of(scenario).under(policy);

    dayTypes =
        new DayTypes(
            DayLabels.read(snapshot.files().storage(), settings), scenario.facts().days().week());
    demand = new LiveDemand(scenario, policy, forecaster, snapshot, dayTypes);
    Optional<Double> floor = settings.get(ScenarioKeys.FLOOR);
    regionWeights =
        floor.isPresent() && policy.needs().contains(Policy.Need.DEMAND)
            ? FloorRow.weights(
                snapshot.all(FloorRow.TABLE),
                policy.name(),
                floor.get(),
                scenario.city().at(0).regions())
            : List.of();
  }

  /** The given settings, with those of the store. */
  public static Settings settings(Snapshot snapshot, Settings given) {
    return new Inheritance(snapshot).forOrders(given);
  }

  public Settings settings() {
    return scenario.settings();
  }

  public LiveMap map() {
    return map;
  }

  public Scenario scenario() {
    return scenario;
  }

  public DayTypes dayTypes() {
    return dayTypes;
  }

  /** What a policy is told of a slot, given the trips before it, which the last argument counts. */
  public CityModel modelAt(
      ZonedDateTime slotStart, Day day, int slot, Consumer<RecentTrips> trips) {
    RecentTrips recent = demand.counter(slotStart, day);
    trips.accept(recent);
    return demand.with(recent, day, slot).weighing(regionWeights);
  }

  /**
   * An engine under this policy.
   *
   * @param models gives the model of a day and slot
   * @param saved null for a fleet of which nothing is known yet
   */
  public LiveDispatch start(
      EngineCalendar calendar,
      BiFunction<Day, Integer, CityModel> models,
      LiveDispatch.@Nullable Saved saved) {
    return new LiveDispatch(engineSetup(calendar, models), map, scenario.roster(), saved, false);
  }

  /**
   * An engine like that of {@link #start}, for a fleet that has been or will be under another
   * planner.
   *
   * @param other the one that it takes turns with, or else itself
   * @param switched whether the state was saved under another
   */
  public LiveDispatch startBeside(
      Planner other,
      EngineCalendar calendar,
      BiFunction<Day, Integer, CityModel> models,
      LiveDispatch.@Nullable Saved saved,
      boolean switched) {
    EngineSetup own =
        engineSetup(calendar, models).takingTurnsWith(other.engineSetup(calendar, models));
    return new LiveDispatch(own, map, scenario.roster(), saved, switched);
  }

  /** A desk for a fleet of which nothing is known yet, at some time. */
  public BookingDesk emptyDesk(Instant time) {
    EngineCalendar calendar = EngineCalendar.startingAt(time.atZone(timeZone()), dayTypes);
    LiveDispatch empty = start(calendar, (day, slot) -> scenario.learnt(), null);
    empty.engine().observe(time, List.of());
    return empty.desks().get();
  }

  /** Whether drivers are told of drop-offs too, as they are where rides are shared. */
  public boolean listsDropoffs() {
    return engineSetup(
            EngineCalendar.startingAt(Instant.EPOCH.atZone(timeZone()), dayTypes),
            (day, slot) -> scenario.learnt())
        .routeMatcher()
        .isPresent();
  }

  public ZoneId timeZone() {
    return map.zone();
  }

  /**
   * The orders of one round of the service on an empty state, in the order of the fleet. Each
   * vacant vehicle that gets none is told to remain.
   */
  public List<Instruction> plan(PlanRequest request, Consumer<String> warnings) throws IOException {
    EngineCalendar calendar = EngineCalendar.startingAt(request.time().zoned(), dayTypes);
    boolean closed = calendar.isClosedAt(request.second());
    if (closed) {
      warnings.accept(
          "The trips show that the service is closed at this time, so riders are matched, and no"
              + " vehicle is moved towards demand.");
    }
    CityModel model =
        closed
            ? scenario.learnt()
            : demand
                .at(
                    request,
                    calendar.dayAt(request.second()),
                    request.second() / scenario.rules().slots().seconds(),
                    warnings)
                .weighing(regionWeights);
    LiveDispatch dispatch = start(calendar, (day, slot) -> model, null);
    Map<String, List<Instruction>> byVehicle =
        dispatch
            .round(
                calendar.instantAt(request.second()),
                new PlanEvents(request, map, scenario.roster()).all(warnings))
            .orders()
            .stream()
            .filter(order -> order.action() != Instruction.Action.STAY)
            .map(Instruction::rounded)
            .collect(Collectors.groupingBy(Instruction::id));
    if (dispatch.planningFault().isPresent()) {
      throw dispatch.planningFault().get();
    }
    List<Instruction> orders = new ArrayList<>();
    for (FleetFile.VehicleRow vehicle : request.vehicles()) {
      orders.addAll(byVehicle.getOrDefault(vehicle.id(), List.of()));
      if (!vehicle.occupied() && !byVehicle.containsKey(vehicle.id())) {
        orders.add(
            Instruction.toRemain(
                vehicle, map.regionAt(map.point(vehicle.lon(), vehicle.lat()), request.second())));
      }
    }
    return orders;
  }

  private EngineSetup engineSetup(
      EngineCalendar calendar, BiFunction<Day, Integer, CityModel> models) {
    int slotSeconds = scenario.rules().slots().seconds();
    Matcher matcher = Matchers.named(scenario.rules().operations().matcher());
    return new EngineSetup(
        scenario.rules(),
        calendar,
        matcher,
        new Rebalancing(
            policy.start(setup),
            SituationSource.of(
                (day, second) -> models.apply(day, second / slotSeconds),
                DemandInformation.FORECAST,
                matcher),
            setup::newProgram,
            settings().get(BuildKeys.SEED)),
        new EngineSetup.Timeouts(
            settings().get(CommandKeys.SILENT_SECONDS),
            PICKUP_OVERDUE_SECONDS,
            DROPOFF_OVERDUE_SECONDS));
  }
}
