package org.taxidispatch.jobs.stages.experiment;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.simulation.DayTrips;
import org.taxidispatch.core.simulation.Duty;
import org.taxidispatch.core.simulation.FleetFeatures;
import org.taxidispatch.core.simulation.OutsideRides;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.core.simulation.Surges;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.inputs.zones.ZoneFile;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Heap;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.scenario.DayChoice;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.scenario.ScenarioLoader;
import org.taxidispatch.jobs.scenario.Scope;
import org.taxidispatch.jobs.scenario.Traffic;
import org.taxidispatch.jobs.scenario.TravelModel;
import org.taxidispatch.jobs.scenario.trips.IngestState;
import org.taxidispatch.jobs.scenario.trips.TripFileIndex;
import org.taxidispatch.jobs.stages.shared.DayFiles;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.stages.shared.SparkTripScanner;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Loads an experiment's scenario, and gathers the trips of its days. The gathered files live in the
 * draft, and serve every experiment on those days.
 */
public final class ExperimentBuilder {
  /** The least that a replay holds of each request. */
  private static final long BYTES_PER_REQUEST = 100;

  private final DayRunner runner;
  private final Consumer<String> warnings;
  private final ScenarioLoader loader;
  private final Map<Set<LocalDate>, DayFiles> gathered = new HashMap<>();

  ExperimentBuilder(DayRunner runner, Consumer<String> warnings) {
    this.runner = runner;
    this.warnings = warnings;
    loader = new ScenarioLoader(new SparkTripScanner(runner.cluster(), runner.draft()), warnings);
  }

  /** The policies that a replay runs. */
  public static List<String> policies(Settings settings) {
    return settings.isGiven(PolicyKeys.POLICIES)
        ? settings.get(PolicyKeys.POLICIES)
        : Policies.REPLAYED;
  }

  /** On the test days that the settings ask for, with the policies that they name. */
  public Experiment onTestDays(Snapshot snapshot, Settings settings) throws IOException {

    return on(
        snapshot,
        settings,
        policies(settings),
        scenario -> DayChoice.of(scenario, runner.cluster().storage()));
  }

  public Experiment on(
      Snapshot snapshot,
      Settings settings,
      List<String> policies,
      Function<Scenario, List<Day>> choice)
      throws IOException {

    Scenario scenario = loader.load(snapshot, settings, Scope.ofReplay(settings), policies);
    List<Day> days = choice.apply(scenario);
    requireShifts(scenario.roster(), days);
    checkNeeds(settings, scenario.roster());
    RowCounts trips = IngestState.total(IngestState.read(snapshot));
    requireDrivers(settings, trips);
    Surges surges = new Surges(scenario.surges());
    if (!surges.all().isEmpty() && days.stream().allMatch(day -> surges.on(day.date()).isEmpty())) {
      warnings.accept("No row of replay.surges-file falls on a replayed day; check its dates.");
    }
    Traffic.Speed speed = scenario.traffic().speed();
    DayTrips.Draws draws =
        new DayTrips.Draws(
            settings.get(BuildKeys.SEED),
            60 * trips.countStepMinutes(),
            trips.times().areRoundedToNearest(),
            BuildKeys.byZone(settings),
            settings.get(ReplayKeys.LARGE_PARTIES).equals("cut"),
            speed.learnt() && speed.model() != TravelModel.MATRIX);

    return new Experiment(
        snapshot,
        scenario,
        days,
        new ReplayWork(
            scenario.dayReplay(),
            gather(snapshot, days),
            draws,
            settings.get(ReplayKeys.OUTSIDE_TRIPS).equals("carry") && !trips.hasNoDropoffs()
                ? outsideRides(settings)
                : null,
            scenario.surges(),
            new FleetFeatures(settings.get(ScenarioKeys.FEATURES)),
            settings,
            policies.stream().map(Variant::of).toList(),
            ReplayWork.Records.TOTALS));
  }

  /** The same experiment on other days. */
  Experiment on(Experiment experiment, List<Day> days) throws IOException {
    return new Experiment(
        experiment.snapshot(),
        experiment.scenario(),
        days,
        experiment.work().with(gather(experiment.snapshot(), days)));
  }

  private static void requireDrivers(Settings settings, RowCounts trips) {
    if (ReplayWork.followsDrivers(settings) && trips.tripsWithVehicle() == 0) {
      throw new InputException(
          "fleet.shifts is drivers, but no trip has a vehicle id; set fleet.shifts=recorded, or"
              + " ingest trips that have ids.");
    }
    if (ReplayWork.followsDrivers(settings) && settings.get(BuildKeys.FLEET_FILE).isPresent()) {
      throw new InputException(
          "fleet.shifts=drivers and fleet.file each give the fleet; leave one of them out.");
    }
  }

  private void checkNeeds(Settings settings, Roster roster) {
    List<List<String>> offered =
        new FleetFeatures(settings.get(ScenarioKeys.FEATURES))
            .asSharesOf(roster).fittings().stream().map(FleetFeatures.Fitting::words).toList();
    for (String word : ScenarioKeys.riders(settings).words()) {
      if (!offered.isEmpty()
          && offered.stream().noneMatch(words -> words.isEmpty() || words.contains(word))) {
        warnings.accept(
            "No vehicle has '%s', so the riders who need it are lost; add it to fleet.features."
                .formatted(word));
      }
    }
  }

  private static void requireShifts(Roster roster, List<Day> days) {
    for (Day day : days) {
      if (!roster.listed().isEmpty()
          && roster.listedOn(day.date()).stream()
              .allMatch(member -> member.duty().equals(Duty.NEVER))) {
        throw new InputException(
            "fleet.file has no shift on "
                + day.date()
                + ", which is to be replayed. Add rows for that date, or replay the days that it"
                + " has.");
      }
    }
  }

  private DayFiles gather(Snapshot snapshot, List<Day> days) throws IOException {
    Set<LocalDate> dates = days.stream().map(Day::date).collect(Collectors.toSet());
    DayFiles files = gathered.get(dates);
    if (files == null) {
      files = DayFiles.gather(runner, TripFileIndex.filesOf(snapshot, dates), dates);
      gathered.put(dates, files);
    }
    long trips = files.mostRowsOfOneDay();
    (runner.onExecutors() ? runner.cluster().executorHeap() : Heap.ofDriver())
        .require(BYTES_PER_REQUEST * trips, "Replaying a day of " + Figures.count(trips, "trip"));
    return files;
  }

  private OutsideRides outsideRides(Settings settings) {
    List<Region> zones =
        BuildKeys.byZone(settings)
            ? ZoneFile.readAll(runner.cluster().storage(), settings, warning -> {}).shapes()
            : List.of();
    return new OutsideRides(zones.stream().collect(Collectors.toMap(Region::id, Region::centre)));
  }
}
