package org.taxidispatch.jobs.build;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.bootstrap.Sampler;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DayTypes;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.fleet.VehicleChains;
import org.taxidispatch.core.forecast.Forecaster;
import org.taxidispatch.core.forecast.Forecasters;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.RegionScheme;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.ingest.FileResult;
import org.taxidispatch.jobs.ingest.IngestState;
import org.taxidispatch.jobs.read.Account;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.SideFiles;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.terminal.Words;

/** From trips to regions, demand, the fleet and the sets. */
public final class Build {
  private static final double IDS_FOR_CHAINS = 0.95;

  private final RegionScheme scheme;
  private final DayTypes dayTypes;
  private final Optional<Forecaster> forecaster;

  /** Reads the files that the settings name, so that a fault in them shows before any long work. */
  public Build(Storage storage, Settings settings) {
    scheme = Schemes.chosen(storage, settings);
    dayTypes = DayLabels.read(storage, settings);
    forecaster = Forecasters.named(settings.get(BuildKeys.FORECAST_MODEL));
  }

  /** Names all that a build of the job's trips depends on. */
  public static String signature(Job job) throws IOException {
    SideFiles files = new SideFiles(job.storage());
    return new Signature(
            job.draft().snapshot().stage(Stage.INGEST).id(),
            files.anchored(job.settings().of(Stage.BUILD)),
            files.digests(job.settings(), List.of(BuildKeys.LABELS_FILE, BuildKeys.ZONES_FILE)))
        .finish();
  }

  /** Files of the last tables are used again where they still serve, unless the job is forced. */
  public void run(Job job, Snapshot last) throws IOException {
    job.cluster().enter(Stage.BUILD);
    Snapshot previous = job.force() ? last.withoutTables() : last;
    Settings settings = job.settings();
    List<FileResult> files = IngestState.read(job.draft().snapshot());
    check(files, settings);
    job.draft().start(Stage.BUILD);
    Tallies tallies =
        Tallies.count(
            job, previous, scheme.cells(), new Slots(settings.get(BuildKeys.SLOT_MINUTES)));
    CalendarStep calendar = CalendarStep.run(job, tallies, dayTypes);
    Days days = calendar.days();
    DemandStep step = DemandStep.run(job, tallies, scheme, days);
    Fleet fleet =
        usesChains(files, settings, days)
            ? new ChainedFleet(
                    job,
                    scheme.cells(),
                    new VehicleChains(step.city(), 60 * settings.get(BuildKeys.OFF_DUTY)))
                .run(tallies.months(), previous, days)
            : EstimatedFleet.run(job, tallies, scheme.cells(), days, step);
    fleet.write(job.draft(), step.city());
    int horizon = settings.get(BuildKeys.HORIZON);
    SetStep sets =
        new SetStep(job, previous, new Sampler(step.city(), days, horizon), calendar.learntTypes());
    DemandTensor pickups = step.demand().pickups();
    new ForecastStep(job, step.city(), days, step.demand()).run(forecaster, sets);
    sets.run(
        "Bootstrapping sets",
        BuildTables.SETS,
        (date, slot) -> Optional.of(pickups.window(date, slot, horizon)));
    int vehicles = fleet.history().typicalPeak(days.with(Day.Role.TRAINING));
    job.draft()
        .finish(
            Stage.BUILD,
            settings.of(Stage.BUILD),
            Map.of(
                "signature",
                signature(job),
                "built-at",
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                "fleet-method",
                fleet.method(),
                "fleet-size",
                Integer.toString(vehicles),
                "last-training-date",
                days.with(Day.Role.TRAINING)
                    .get(days.with(Day.Role.TRAINING).size() - 1)
                    .date()
                    .toString()));
    if (isThin(job.draft().snapshot(), step.city())) {
      job.terminal()
          .warn(
              "There are fewer vehicles than regions, so this data is too thin to judge a policy.");
    }
    job.terminal()
        .note(
            "Built sets for %s and %s. Fleet: %s, by %s."
                .formatted(
                    Words.count(step.city().at(0).size(), "region"),
                    String.join(", ", calendar.learntTypes()),
                    Words.count(vehicles, "vehicle"),
                    fleet.method()));
  }

  /** Points the counts of each file of trips at the file that it was rewritten to. */
  public static void followTrips(
      Draft draft, List<DataFile> oldTrips, UnaryOperator<DataFile> renewed) {
    if (draft.snapshot().has(BuildTables.TALLIES)) {
      Map<String, String> paths =
          oldTrips.stream()
              .collect(Collectors.toMap(DataFile::path, file -> renewed.apply(file).path()));
      draft.replaceFiles(
          BuildTables.TALLIES.name(),
          draft.snapshot().filesOf(BuildTables.TALLIES).stream()
              .map(tally -> Tallies.repointed(tally, paths))
              .toList());
    }
  }

  public static int fleetSize(Snapshot snapshot) {
    return Integer.parseInt(snapshot.stage(Stage.BUILD).fact("fleet-size"));
  }

  /** Whether the built fleet has fewer vehicles than regions. */
  public static boolean isThin(Snapshot snapshot, City city) {
    return fleetSize(snapshot) < city.at(0).size();
  }

  private static void check(List<FileResult> files, Settings settings) {
    if (IngestState.total(files).trips() == 0) {
      throw new InputException(
          "The store has no trips; ingest_rejects says why. Ingest files that record pickup"
              + " places.");
    }
    if (!settings.get(BuildKeys.SCHEME).equals("zones")) {
      Schemes.requirePositions(
          files,
          "regions.scheme=" + settings.get(BuildKeys.SCHEME),
          "Use --conf conf/nyc-zones.conf, which counts trips with coordinates by zone too.");
    }
    for (FileResult file : files) {
      int step = file.account().countStepMinutes();
      if (step > 0 && settings.get(BuildKeys.SLOT_MINUTES) % step != 0) {
        throw new InputException(
            "%s has counts every %d minutes; set slot-minutes to a multiple of that."
                .formatted(file.name(), step));
      }
    }
  }

  /** Only files that start before the test days have a say. */
  private static boolean usesChains(List<FileResult> files, Settings settings, Days days) {
    long firstTest =
        days.with(Day.Role.TEST).stream()
            .mapToLong(day -> day.date().toEpochDay())
            .min()
            .orElse(Long.MAX_VALUE);
    Account known =
        IngestState.total(
            files.stream().filter(file -> file.account().firstDay() < firstTest).toList());
    return settings.get(BuildKeys.FLEET_METHOD).equals("auto")
        ? known.tripsWithVehicle() >= IDS_FOR_CHAINS * known.trips()
        : settings.get(BuildKeys.FLEET_METHOD).equals("chains");
  }
}
