package org.taxidispatch.jobs.outputs.orders;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DayTypes;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.orders.Assignment;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.replay.Duty;
import org.taxidispatch.core.replay.Roster;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;
import org.taxidispatch.core.spi.Taxis;
import org.taxidispatch.core.travel.RoadTravel;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.inputs.side.DayLabels;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.inputs.side.RosterFile;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Inheritance;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.PaceRows;
import org.taxidispatch.jobs.store.learnt.RegionRows;

/**
 * Asks one policy for its orders. It reads the store only when it is made, and may then serve many
 * threads.
 */
public final class Planner {
  /** A millionth of a degree is about 10 cm. */
  private static final int DEGREE_PLACES = 6;

  private static final int KM_PLACES = 3;

  private final Policy policy;
  private final PolicySetup setup;
  private final CityModel model;
  private final DayTypes dayTypes;
  private final StreetFrame frame;
  private final Optional<RoadTravel> roads;
  private final Map<String, Duty> duties = new HashMap<>();
  private final Map<List<Region>, Zones> locators = new ConcurrentHashMap<>();

  /** What a vacant vehicle is to do. */
  public enum Action {
    MOVE,
    STAY,
    OUTSIDE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An order for one vehicle. One that is outside every region has no regions. */
  public record Instruction(
      String id,
      Action action,
      @Nullable Integer fromRegion,
      @Nullable Integer toRegion,
      double lon,
      double lat,
      double km) {}

  /** Loads what decisions in some slots need. The settings come from {@link #settings}. */
  public Planner(
      Snapshot snapshot, Settings settings, Policy policy, int[] slots, Consumer<String> warnings)
      throws IOException {
    this.policy = policy;
    setup = PolicyInputs.setup(settings);
    frame = Schemes.frame(settings);
    Storage storage = snapshot.files().storage();
    List<Roster.Member> listed = RosterFile.read(storage, settings, frame, warnings);
    listed.forEach(member -> duties.put(member.id(), member.duty()));
    Ground ground = Ground.of(storage, settings, RegionRows.read(snapshot), warnings).with(listed);
    if (TravelModel.chosen(settings, PaceRows.areOfZones(snapshot)) == TravelModel.LEARNT) {
      ground = ground.with(PaceRows.read(snapshot).orElseThrow(TravelModel::nothingLearnt));
    }
    roads = ground.roads();
    model =
        PolicyInputs.model(
            snapshot, settings, ground, slots, policy.needs().contains(Policy.Need.PAST_DAYS));
    dayTypes = DayLabels.read(storage, settings);
  }

  /**
   * The build's settings under the given ones. A plan is for a new date, so a newer file of labels
   * is allowed.
   */
  public static Settings settings(Snapshot snapshot, Settings given, Consumer<String> warnings) {
    Settings inherited =
        new Inheritance(snapshot, warnings)
            .after(Stage.BUILD, given.without(BuildKeys.LABELS_FILE));
    return given.isGiven(BuildKeys.LABELS_FILE)
        ? inherited.with(BuildKeys.LABELS_FILE.key(), given.text(BuildKeys.LABELS_FILE))
        : inherited;
  }

  /** One instruction for each vacant vehicle, in the order given. */
  public List<Instruction> plan(LocalDateTime time, List<FleetFile.Cab> cabs) {
    int second = time.toLocalTime().toSecondOfDay();
    int slot = second / model.city().slots().seconds();
    Day day = new Day(time.toLocalDate(), dayTypes.of(time.toLocalDate()), Day.Role.TEST);
    // Fails with a clear message for a type of day of which nothing was learnt.
    model.demand().sets().find(new Window(day.type(), slot), SetKind.NOMINAL);
    List<Region> regions = model.city().at(slot).regions();
    Zones zones = locators.computeIfAbsent(regions, Zones::new);
    int[] located =
        cabs.stream().mapToInt(cab -> zones.locate(cab.lon(), cab.lat(), Trip.UNKNOWN)).toArray();
    Iterator<Order> orders = decide(day, second, cabs, located).iterator();
    List<Instruction> instructions = new ArrayList<>();
    for (int i = 0; i < located.length; i++) {
      FleetFile.Cab cab = cabs.get(i);
      if (cab.occupied()) {
        continue;
      }
      instructions.add(
          located[i] == Cells.OUTSIDE
              ? new Instruction(cab.id(), Action.OUTSIDE, null, null, cab.lon(), cab.lat(), 0)
              : instruction(
                  cab,
                  regions.get(located[i]),
                  isOnDuty(cab, second) ? orders.next() : Order.to(located[i]),
                  regions));
    }
    return instructions;
  }

  /** The ids of the vehicles, vacant or not, that are outside every region at a time. */
  public List<String> outside(LocalDateTime time, List<FleetFile.Cab> cabs) {
    int slot = time.toLocalTime().toSecondOfDay() / model.city().slots().seconds();
    Zones zones = locators.computeIfAbsent(model.city().at(slot).regions(), Zones::new);
    return cabs.stream()
        .filter(cab -> zones.locate(cab.lon(), cab.lat(), Trip.UNKNOWN) == Cells.OUTSIDE)
        .map(FleetFile.Cab::id)
        .toList();
  }

  private List<Order> decide(Day day, int second, List<FleetFile.Cab> cabs, int[] located) {
    int regions = model.city().at(second / model.city().slots().seconds()).size();
    FleetState fleet = new FleetState(new double[regions], new double[regions]);
    Taxis taxis = Taxis.none(regions);
    for (int i = 0; i < located.length; i++) {
      FleetFile.Cab cab = cabs.get(i);
      if (located[i] == Cells.OUTSIDE || !isOnDuty(cab, second)) {
        continue;
      }
      if (cab.occupied()) {
        fleet.occupied()[located[i]]++;
        taxis.occupiedFreeSeats()[located[i]] += cab.freeSeats();
      } else {
        fleet.vacant()[located[i]]++;
        taxis
            .vacant()
            .add(
                new Taxis.Vacant(
                    frame.point(cab.lon(), cab.lat()),
                    located[i],
                    model.mix().sizeFor(cab.freeSeats())));
      }
    }
    if (taxis.vacant().isEmpty()) {
      return List.of();
    }
    return Assignment.orders(
        policy.start(setup).decide(model.situation(day, second, fleet, taxis, Sight.FORECAST)));
  }

  /** One that {@code fleet.file} has off duty is not counted on, and stays. */
  private boolean isOnDuty(FleetFile.Cab cab, int second) {
    return duties.getOrDefault(cab.id(), Duty.ALWAYS).covers(second);
  }

  private Instruction instruction(
      FleetFile.Cab cab, Region from, Order order, List<Region> regions) {
    Region to = regions.get(order.region());
    if (to.id() == from.id()) {
      return new Instruction(cab.id(), Action.STAY, from.id(), to.id(), cab.lon(), cab.lat(), 0);
    }
    Point start = frame.point(cab.lon(), cab.lat());
    Point wanted = order.station().orElse(to.centre());
    Point target = roads.map(network -> network.stopNear(wanted)).orElse(wanted);
    double km = roads.map(network -> network.km(start, target)).orElse(start.kmTo(target));
    return new Instruction(
        cab.id(),
        Action.MOVE,
        from.id(),
        to.id(),
        Precision.round(frame.lon(target.acrossKm(), target.alongKm()), DEGREE_PLACES),
        Precision.round(frame.lat(target.acrossKm(), target.alongKm()), DEGREE_PLACES),
        Precision.round(km, KM_PLACES));
  }
}
