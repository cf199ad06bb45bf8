package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.locationtech.jts.geom.Coordinate;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.bootstrap.Sampler;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.fleet.VehicleChains;
import org.taxidispatch.core.learning.forecast.Forecasters;
import org.taxidispatch.core.learning.travel.RoadTravel;
import org.taxidispatch.core.regions.RegionScheme;
import org.taxidispatch.core.regions.Zones;
import org.taxidispatch.core.spi.Forecaster;
import org.taxidispatch.jobs.inputs.roads.RoadFile;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.inputs.side.DayLabels;
import org.taxidispatch.jobs.inputs.side.RosterFile;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.DayAheadKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.scenario.TravelModel;
import org.taxidispatch.jobs.scenario.trips.FileResult;
import org.taxidispatch.jobs.scenario.trips.IngestState;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.SideFiles;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.DayRows;
import org.taxidispatch.jobs.store.learnt.MonthFiles;
import org.taxidispatch.jobs.store.learnt.TensorRows;
import org.taxidispatch.jobs.store.tables.SetRow;

/** From trips to regions, demand, the fleet, travel times and the sets. */
public final class Learn {
  /** With fewer vehicle ids than this, chains would miss too much of the fleet. */
  private static final double IDS_FOR_CHAINS = 0.95;

  private final Settings settings;

  private final List<String> warnings = new ArrayList<>();
  private final RegionScheme scheme;
  private final Map<LocalDate, String> dayLabels;
  private final SetStep.Choice setChoice;
  private final Optional<Forecaster> forecaster;
  private final Optional<RoadTravel> roads;

  /** The same settings with the size of the listed fleet. */
  private final Settings fleetSettings;

  /** Reads the files that the settings name, so that a fault in them shows before any long work. */
  public Learn(Storage storage, Settings settings) {
    this(storage, settings, middle -> {});
  }

  /** The check sees the middle of the file of zones, if the regions are zones. */
  public Learn(Storage storage, Settings settings, Consumer<Coordinate> zonesCheck) {
    this.settings = settings;
    setChoice = SetStep.Choice.of(settings);
    scheme = RegionSchemes.chosen(storage, settings, warnings::add, zonesCheck);
    dayLabels = DayLabels.read(storage, settings);
    forecaster = Forecasters.named(settings.get(BuildKeys.FORECAST_MODEL));
    TravelModel.requireNetwork(settings);
    roads = RoadFile.read(storage, settings, warnings::add);
    int listed = RosterFile.count(storage, settings, RegionSchemes.frame(settings), warnings::add);
    fleetSettings =
        listed == 0
            ? settings
            : settings.with(BuildKeys.FLEET_SIZE.key(), Integer.toString(listed));
  }

  /** The build under settings that may have changed since, which reads the files again if so. */
  public Learn under(Storage storage, Settings latest) {
    return latest.given().equals(settings.given()) ? this : new Learn(storage, latest);
  }

  /** Names all that a build of a store's trips depends on. */
  public static String signature(Snapshot snapshot, Settings settings) throws IOException {
    SideFiles files = new SideFiles(snapshot.files().storage());
    return new Signature(
            snapshot.stage(Stage.INGEST).id(),
            files.anchored(settings.of(Stage.BUILD)),
            settings.get(DayAheadKeys.HOLIDAYS),
            files.digests(
                settings,
                List.of(
                    BuildKeys.LABELS_FILE,
                    BuildKeys.ZONES_FILE,
                    BuildKeys.ROADS_FILE,
                    BuildKeys.FLEET_FILE)))
        .finish();
  }

  /** Files of the previous tables are used again where they still serve. */
  public LearnResult run(Cluster cluster, Draft draft, Snapshot previous, Listener listener)
      throws IOException {
    return build(cluster, draft, previous, listener, false);
  }

  /** Builds as {@link #run} does, and also keeps past months' sums for the next night. */
  public LearnResult runNight(Cluster cluster, Draft draft, Snapshot previous, Listener listener)
      throws IOException {
    return build(cluster, draft, previous, listener, true);
  }

  private LearnResult build(
      Cluster cluster, Draft draft, Snapshot previous, Listener listener, boolean keepsSums)
      throws IOException {
    cluster.enter(Stage.BUILD);
    warnings.forEach(listener::warn);
    List<FileResult> files = IngestState.read(draft.snapshot());
    check(files, settings);
    warnOfRounding(files, listener);
    if (scheme.cells() instanceof Zones zones) {
      ZoneAgreement.warning(draft.snapshot(), files, zones).ifPresent(listener::warn);
    }
    draft.start(Stage.BUILD);
    Tallies tallies =
        Tallies.count(
            cluster,
            draft,
            previous,
            scheme.cells(),
            new Slots(settings.get(BuildKeys.SLOT_MINUTES)));
    TallySurvey survey = tallies.survey(scheme.cells().shapes().size());
    LearnResult.Calendar calendar =
        new CalendarStep(settings, listener).run(draft, survey.volumes(), dayLabels);
    Days days = calendar.days();
    int horizon = settings.get(BuildKeys.HORIZON);
    KeptSums.Keeper keeper = new KeptSums.Keeper(draft, previous, tallies, days, keepsSums);
    DemandStep step = DemandStep.run(keeper, survey, scheme, horizon);
    DayLabels.warnIfWorse(days, step.demand().pickups(), listener::warn);
    TravelStep.Learnt travel =
        new TravelStep(settings, listener, roads, step.city()).run(cluster, draft, calendar);
    LearntFleet fleet =
        usesChains(files, settings, days)
            ? new ChainedFleet(
                    cluster,
                    draft,
                    scheme.cells(),
                    new VehicleChains(step.city(), 60 * settings.get(BuildKeys.OFF_DUTY)),
                    ChainGroups.of(survey.volumes()))
                .run(tallies.months(), previous, days, fleetSettings.get(BuildKeys.FLEET_SIZE))
            : new EstimatedFleet(keeper, step).run(fleetSettings, scheme.cells(), travel.rides());
    TensorRows.writeFleet(
        new MonthFiles(draft, previous), step.city(), fleet.history(), fleet.method());
    SetStep sets =
        new SetStep(
            cluster,
            draft,
            previous,
            setChoice,
            new Sampler(step.city(), days, horizon),
            calendar.learntTypes());
    LearnResult.Forecasting scores =
        new ForecastStep(settings, listener, step.city(), days, step.demand())
            .run(draft, previous, forecaster, sets);
    DemandTensor pickups = step.demand().pickups();
    sets.run(
        "Bootstrapping sets",
        SetRow.PLAIN,
        (date, slot) -> Optional.of(pickups.window(date, slot, horizon)),
        window -> true);

    List<Day> training = days.with(Day.Role.TRAINING);
    BuildFacts facts =
        new BuildFacts(
            signature(draft.snapshot(), settings),
            Instant.now().truncatedTo(ChronoUnit.SECONDS),
            fleet.method(),
            fleetSettings
                .get(BuildKeys.FLEET_SIZE)
                .orElse(
                    Math.max(fleet.history().typicalPeak(training), travel.rides().need().size())),
            training.get(training.size() - 1).date());
    Map<String, String> stored = new TreeMap<>(facts.stored());
    stored.putAll(DayRows.facts(days.week()));

    Map<String, String> used = settings.of(Stage.BUILD);
    used.put(BuildKeys.REGION_SCHEME.key(), BuildKeys.scheme(settings));
    draft.finish(Stage.BUILD, used, stored);
    if (facts.isThin(step.city())) {
      listener.warn(
          "There are fewer vehicles than regions, so this data is too thin to judge a policy.");
    }
    return new LearnResult(calendar, step.city().at(0).size(), facts, scores, travel.scores());
  }

  private void warnOfRounding(List<FileResult> files, Listener listener) {
    int slotMinutes = settings.get(BuildKeys.SLOT_MINUTES);
    int stepMinutes = IngestState.total(files).roundingSeconds() / 60;
    if (stepMinutes > 0 && slotMinutes % stepMinutes != 0) {
      listener.warn(
          ("The trips' times are rounded to %d minutes, so slots of %d get uneven shares"
                  + " of them, or none. Set slot-minutes=%d.")
              .formatted(stepMinutes, slotMinutes, ArithmeticUtils.lcm(stepMinutes, slotMinutes)));
    }
  }

  private static void check(List<FileResult> files, Settings settings) {
    if (IngestState.total(files).trips() == 0) {
      throw new InputException(
          "The store has no trips; ingest_rejects says why. Ingest files that record pickup"
              + " places.");
    }
    if (!BuildKeys.byZone(settings)) {
      IngestState.requirePositions(
          files,
          "regions.scheme=" + BuildKeys.scheme(settings),
          settings.get(BuildKeys.ZONES_FILE).isPresent()
              ? "Set regions.scheme=zones, which counts trips with coordinates by zone too."
              : "Give the zones' shapes with --set regions.zones-file=FILE, which counts trips with"
                  + " coordinates by zone too."
                  + (IngestKeys.isNewYork(settings)
                      ? " For New York, `dispatch fetch` brings them."
                      : ""));
    }
    for (FileResult file : files) {
      int step = file.counts().countStepMinutes();
      if (step > 0 && settings.get(BuildKeys.SLOT_MINUTES) % step != 0) {
        throw new InputException(
            "%s has counts every %d minutes; set slot-minutes to a multiple of that."
                .formatted(file.name(), step));
      }
    }
  }

  /**
   * Whether to follow vehicles by their ids. Only the files that start before the test days are
   * looked at, so that test days affect nothing that is learnt.
   */
  private static boolean usesChains(List<FileResult> files, Settings settings, Days days) {
    long firstTest =
        days.with(Day.Role.TEST).stream()
            .mapToLong(day -> day.date().toEpochDay())
            .min()
            .orElse(Long.MAX_VALUE);
    RowCounts known =
        IngestState.total(
            files.stream()
                .filter(file -> file.holdsRides() && file.counts().firstDay() < firstTest)
                .toList());
    return settings.get(BuildKeys.FLEET_METHOD).equals("auto")
        ? known.tripsWithVehicle() > 0 && known.tripsWithVehicle() >= IDS_FOR_CHAINS * known.trips()
        : settings.get(BuildKeys.FLEET_METHOD).equals("chains");
  }
}
