package org.taxidispatch.jobs.outputs.orders;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DayTypes;
import org.taxidispatch.core.demand.Demand;
import org.taxidispatch.core.demand.RecentTrips;
import org.taxidispatch.core.forecast.Forecasters;
import org.taxidispatch.core.forecast.LiveForecaster;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.replay.Duty;
import org.taxidispatch.core.replay.Moment;
import org.taxidispatch.core.replay.Roster;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;
import org.taxidispatch.core.travel.RoadTravel;
import org.taxidispatch.jobs.inputs.formats.WholeFiles;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.side.DayLabels;
import org.taxidispatch.jobs.inputs.side.FleetFile;
import org.taxidispatch.jobs.inputs.side.RosterFile;
import org.taxidispatch.jobs.inputs.side.TravelMatrix;
import org.taxidispatch.jobs.inputs.side.WaitingFile;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Inheritance;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.ModelReader;
import org.taxidispatch.jobs.store.learnt.PaceRows;
import org.taxidispatch.jobs.store.learnt.RegionRows;
import org.taxidispatch.jobs.store.learnt.TensorRows;

/**
 * Asks one policy for its orders. It reads the store only when it is made, and may then serve many
 * threads.
 */
public final class Planner {

  private final Policy policy;
  private final PolicySetup setup;
  private final Settings settings;
  private final Storage storage;
  private final Worlds worlds;
  private final Optional<Demand> pastDemand;
  private @Nullable LiveForecaster forecaster;
  private final CityModel model;
  private final boolean pastDays;
  private final DayTypes dayTypes;
  private final StreetFrame frame;
  private final Optional<RoadTravel> roads;
  private final Map<String, Duty> duties = new HashMap<>();
  private final Map<List<Region>, Zones> locators = new ConcurrentHashMap<>();

  /** What plans will be asked for, so that no more is loaded. */
  public record Use(int[] slots, boolean live, boolean recentTrips) {}

  /** The settings come from {@link #settings}. */
  public Planner(
      Snapshot snapshot, Settings settings, Policy policy, Use use, Consumer<String> warnings)
      throws IOException {
    this.policy = policy;
    this.settings = settings;
    setup = PolicyInputs.setup(settings);
    frame = Schemes.frame(settings);
    storage = snapshot.files().storage();
    List<Roster.Member> listed = RosterFile.read(storage, settings, frame, warnings);
    listed.forEach(member -> duties.put(member.id(), member.duty()));
    Ground ground = Ground.of(storage, settings, RegionRows.read(snapshot), warnings).with(listed);
    if (TravelModel.chosen(settings, PaceRows.areOfZones(snapshot)) == TravelModel.LEARNT) {
      ground = ground.with(PaceRows.read(snapshot).orElseThrow(TravelModel::nothingLearnt));
    }
    roads = ground.roads();
    boolean forecasts =
        use.recentTrips
            && policy.needs().contains(Policy.Need.DEMAND)
            && !settings.get(BuildKeys.FORECAST_MODEL).equals(Forecasters.MEAN);
    pastDays = policy.needs().contains(Policy.Need.PAST_DAYS);
    model =
        PolicyInputs.model(
            ModelReader.whole(), snapshot, settings, ground, use.slots, pastDays || forecasts);
    pastDemand =
        forecasts ? Optional.of(TensorRows.readDemand(snapshot, model.city())) : Optional.empty();
    worlds =
        new Worlds(
            settings,
            ground,
            use.live && PaceRows.wereSought(snapshot) && settings.get(ReplayKeys.LEARN_SPEEDS)
                ? PaceRows.read(snapshot)
                : Optional.empty(),
            TravelMatrix.read(storage, settings, model.city()));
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

  /**
   * An instruction for each vacant vehicle, and for each rider who gets an occupied one, in the
   * order of the fleet.
   */
  public List<Instruction> plan(Present present, Consumer<String> warnings) throws IOException {
    int slot = present.second() / model.city().slots().seconds();
    LocalDate date = present.time().toLocalDate();
    Day day = new Day(date, dayTypes.of(date), Day.Role.TEST);
    // Fails with a clear message for a type of day of which nothing was learnt.
    model.demand().sets().find(new Window(day.type(), slot), SetKind.NOMINAL);
    CityModel known = informed(present, day, slot, warnings);
    Zones zones = locators.computeIfAbsent(model.city().at(slot).regions(), Zones::new);
    boolean live = present.isLive();
    // One that fleet.file has off duty is not counted on, and stays.
    Roll roll =
        new Roll(
            present,
            frame,
            zones,
            live ? Optional.of(worlds.atlas(slot)) : Optional.empty(),
            model.mix(),
            cab -> duties.getOrDefault(cab.id(), Duty.ALWAYS).covers(present.second()));
    roll.warn(warnings);
    Moment.Answer answer =
        roll.moment()
            .answer(
                live ? worlds.at(slot, day.type()) : worlds.bare(),
                roll,
                policy.start(setup),
                (second, fleet, taxis) ->
                    known.situation(day, second, fleet, taxis, Sight.FORECAST));
    return instructions(
        present,
        roll,
        answer,
        new Directions(
            frame,
            zones,
            roads,
            settings.get(CommandKeys.MAX_ORDER).orElse(Double.POSITIVE_INFINITY)));
  }

  private CityModel informed(Present present, Day day, int slot, Consumer<String> warnings)
      throws IOException {
    if (present.recent().isEmpty()) {
      return pastDays ? model : model.withoutPastDays();
    }
    RecentTrips recent =
        new RecentTrips(
            model.city(), settings.get(BuildKeys.SCHEME).equals("zones"), present.time());
    WholeFiles.read(storage, present.recent(), ReadOptions.of(settings), recent, warnings);
    if (!recent.reachesNow()) {
      warnings.accept(
          "The recent trips do not cover the whole slot before this one, so its demand is taken as"
              + " usual; give at least the last "
              + 2 * model.city().slots().minutes()
              + " minutes.");
    }
    return model.with(
        recent,
        day,
        slot,
        pastDemand.flatMap(past -> forecaster(past).forecast(recent, day.date(), slot)));
  }

  /** Fitted at the first need, since that takes time and the forecaster's jar. */
  private synchronized LiveForecaster forecaster(Demand past) {
    if (forecaster == null) {
      forecaster =
          new LiveForecaster(
              Forecasters.named(settings.get(BuildKeys.FORECAST_MODEL)).orElseThrow(),
              model.city(),
              model.demand().days(),
              past,
              model.horizons().length(),
              settings.get(BuildKeys.SEED),
              settings);
    }
    return forecaster;
  }

  private List<Instruction> instructions(
      Present present, Roll roll, Moment.Answer answer, Directions directions) {
    List<Instruction> instructions = new ArrayList<>();
    for (int row = 0; row < present.cabs().size(); row++) {
      FleetFile.Cab cab = present.cabs().get(row);
      Integer from = roll.regionOf(row) == Cells.OUTSIDE ? null : directions.id(roll.regionOf(row));
      List<Integer> riders = answer.pickups().getOrDefault(roll.indexOf(row), List.of());
      Order order = answer.orders().get(roll.indexOf(row));
      for (int index : riders) {
        WaitingFile.Rider rider = present.riders().orElseThrow().get(index);
        instructions.add(
            directions.toPickUp(
                cab, from, rider, roll.regionAt(frame.point(rider.lon(), rider.lat()))));
      }
      if (riders.isEmpty() && !cab.occupied()) {
        instructions.add(
            order == null
                ? Instruction.toRemain(cab, from)
                : directions.toFollow(cab, roll.regionOf(row), order));
      }
    }
    return instructions;
  }
}
