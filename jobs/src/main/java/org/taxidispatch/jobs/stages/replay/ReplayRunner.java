package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.learnt.Event;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.policies.extras.Extras;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.replay.DayReplay;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.core.replay.DaySpread;
import org.taxidispatch.core.replay.DayTrips;
import org.taxidispatch.core.replay.Exits;
import org.taxidispatch.core.replay.Roster;
import org.taxidispatch.core.replay.SharedRides;
import org.taxidispatch.core.replay.Surges;
import org.taxidispatch.core.replay.World;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.inputs.side.LandmarkFiles;
import org.taxidispatch.jobs.inputs.side.RosterFile;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.inputs.zones.ZoneFile;
import org.taxidispatch.jobs.outputs.orders.Ground;
import org.taxidispatch.jobs.outputs.orders.PolicyInputs;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Heap;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.shared.DayFiles;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.stages.shared.IngestState;
import org.taxidispatch.jobs.stages.shared.TestDays;
import org.taxidispatch.jobs.stages.shared.TravelSample;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.ModelReader;

/** Sets up the replays that some settings ask for, and runs them. */
final class ReplayRunner {
  /** Four weeks hold every day of the week alike, and are recent enough for today's traffic. */
  private static final int SPEED_DAYS = 28;

  /** The least that a replay holds of each request. */
  private static final long BYTES_PER_REQUEST = 100;

  /** Days that were gathered, by the dates that they were gathered for. */
  private final Map<String, DayFiles> gathered = new HashMap<>();

  private final Map<String, TravelSample> samples = new HashMap<>();
  private final Set<String> warned = new HashSet<>();
  private final ModelReader models = ModelReader.onDemand();
  private final Cluster cluster;
  private final Draft draft;
  private final DayRunner runner;
  private final Listener listener;

  /** Each day's work, and the speed at which it was driven. */
  record Replayed(
      List<ReplayWork.Done> done, ReplayResult.Speed speed, boolean built, boolean namedRegions) {
    List<DayResult> days() {
      return done.stream().flatMap(day -> day.results().stream()).toList();
    }
  }

  /** Gathered days live in the draft, and serve every run. */
  ReplayRunner(Cluster cluster, Draft draft, DayRunner runner, Listener listener) {
    this.cluster = cluster;
    this.draft = draft;
    this.runner = runner;
    this.listener = listener;
  }

  static Map<String, String> usedSettings(Settings settings) {
    Map<String, String> used = settings.of(Stage.REPLAY, BuildKeys.SEED, BuildKeys.TEST_FROM);
    BuildKeys.APPLIED_LATER.forEach(setting -> used.put(setting.key(), settings.text(setting)));
    used.putAll(settings.of(Stage.EVALUATE));
    return used;
  }

  /** All that replays of some days share, whoever takes part. */
  record Arena(
      Snapshot snapshot,
      List<Day> days,
      ReplayWork work,
      ReplayResult.Speed speed,
      boolean namedRegions) {}

  /** An arena, and who takes part in it. */
  private record Contest(Arena arena, List<ReplayWork.Entrant> entrants) {}

  /** Replays the test days under each of some settings, together. */
  List<Replayed> run(String label, Snapshot snapshot, List<Settings> trials, List<Sight> sights)
      throws IOException {
    List<Contest> contests = new ArrayList<>();
    for (Settings settings : trials) {
      Basis basis =
          snapshot.find(Stage.BUILD).isPresent()
              ? Basis.ofBuild(snapshot, settings, TestDays::of)
              : Survey.basis(cluster, draft, settings, listener);
      contests.add(
          new Contest(
              arena(
                  snapshot,
                  settings,
                  basis,
                  settings.get(ReplayKeys.REPLAY_DAYS).orElse(Integer.MAX_VALUE)),
              ReplayWork.Entrant.of(settings, sights)));
    }
    return run(label, contests);
  }

  Replayed run(String label, Arena arena, List<ReplayWork.Entrant> entrants) throws IOException {
    return run(label, List.of(new Contest(arena, entrants))).get(0);
  }

  private List<Replayed> run(String label, List<Contest> contests) throws IOException {
    int slices =
        runner.slicesFor(contests.stream().mapToInt(contest -> contest.arena.days.size()).sum());
    List<DayRunner.Job<ReplayWork.Done>> jobs = new ArrayList<>();
    for (Contest contest : contests) {
      ReplayWork work = contest.arena.work;
      Signature signature =
          TestDays.signature(
              Stage.REPLAY,
              contest.arena.snapshot,
              work.settings(),
              Arrays.asList(
                  usedSettings(work.settings()), contest.entrants.toString(), work.detailFolder()));
      jobs.add(
          new DayRunner.Job<>(
              signature,
              contest.arena.days,
              DayRunner.cut(contest.entrants, slices).stream().map(work::with).toList()));
    }
    List<List<ReplayWork.Done>> results = runner.run(label, jobs);
    List<Replayed> all = new ArrayList<>();
    for (int i = 0; i < contests.size(); i++) {
      Arena arena = contests.get(i).arena;
      List<ReplayWork.Done> days =
          DayRunner.cut(results.get(i), arena.days.size()).stream()
              .map(ReplayWork.Done::joined)
              .toList();
      check(days.stream().map(day -> day.results().get(0)).toList());
      all.add(
          new Replayed(days, arena.speed, arena.work.replay().model() != null, arena.namedRegions));
    }
    return all;
  }

  Arena arena(Snapshot snapshot, Settings settings, Basis basis, int mostDays) throws IOException {
    warnOfOverriddenPace(settings);
    StreetFrame frame = Schemes.frame(settings);
    List<Roster.Member> listed = listedFleet(settings, frame);
    boolean built = snapshot.find(Stage.BUILD).isPresent();

    Slots slots = basis.city().slots();
    Ground ground =
        Ground.of(cluster.storage(), settings, basis.city(), this::warnOnce).with(listed);
    Exits exits = settings.get(ReplayKeys.OUTSIDE_TRIPS).equals("carry") ? exits(settings) : null;

    List<Day> days = DaySpread.choose(basis.days(), mostDays);
    RowCounts counts = IngestState.total(IngestState.read(snapshot));
    DayFiles files =
        gather(
            snapshot,
            settings,
            days,
            counts.tripsWithPosition() == 0 ? List.of() : basis.training());
    long busiestDay =
        files.byDate().values().stream()
            .mapToLong(day -> day.stream().mapToLong(DataFile::rows).sum())
            .max()
            .orElse(0);
    long dayBytes = BYTES_PER_REQUEST * busiestDay;
    (runner.onExecutors() ? cluster.executorHeap() : Heap.ofDriver())
        .require(dayBytes, "Replaying a day of " + Figures.count(busiestDay, "trip"));
    List<Atlas> atlases = World.atlases(frame, basis.city());
    Traffic traffic =
        Traffic.of(
            snapshot,
            settings,
            ground,
            atlases.get(0),
            files.speeds(),
            () -> sample(snapshot, settings, basis));

    DayReplay replay =
        new DayReplay(
            built
                ? PolicyInputs.model(
                    models, snapshot, settings, traffic.ground(), slots.startingIn(0, 24), true)
                : null,
            PolicyInputs.world(settings, traffic.ground(), atlases, traffic.travel()),
            new Roster(
                listed.isEmpty()
                    ? settings.get(BuildKeys.FLEET_SIZE).orElse(basis.fleetSize())
                    : listed.size(),
                listed,
                basis.onDutyByType()),
            sharing(settings),
            settings.get(BuildKeys.SEED));
    DayTrips.Draws draws =
        new DayTrips.Draws(
            settings.get(BuildKeys.SEED),
            60 * counts.countStepMinutes(),
            settings.get(BuildKeys.SCHEME).equals("zones"));
    // Details are files of this draft, which a later run cannot take over.
    String detailFolder = settings.get(ReplayKeys.DETAILS) ? draft.folder() : null;
    List<Event> surges =
        new LandmarkFiles(cluster.storage(), settings, basis.city()).events(PolicyKeys.SURGES_FILE);
    if (!surges.isEmpty()
        && days.stream().allMatch(day -> new Surges(surges).on(day.date()).isEmpty())) {
      warnOnce("No row of replay.surges-file falls on a replayed day; check its dates.");
    }
    return new Arena(
        snapshot,
        days,
        new ReplayWork(replay, files, draws, exits, surges, settings, List.of(), detailFolder),
        traffic.speed(),
        basis.namedRegions());
  }

  private void warnOfOverriddenPace(Settings settings) {
    String shared = Extras.DECIDE_MINUTES.key();
    for (String key : settings.given().keySet()) {
      if (key.endsWith(".decide-minutes")
          && !key.equals(shared)
          && settings.get(Extras.DECIDE_MINUTES).isPresent()) {
        warnOnce(
            "%s sets every policy's pace, in place of %s; set it to own to undo that."
                .formatted(shared, key));
      }
    }
  }

  private List<Roster.Member> listedFleet(Settings settings, StreetFrame frame) {
    List<Roster.Member> listed =
        RosterFile.read(cluster.storage(), settings, frame, this::warnOnce);
    if (Basis.hasRecordedShifts(settings) && Roster.hasOwnHours(listed)) {
      warnOnce("fleet.file has hours on duty, which are used in place of fleet.shifts=recorded.");
    }
    return listed;
  }

  private Exits exits(Settings settings) {
    List<Region> zones =
        settings.get(BuildKeys.SCHEME).equals("zones")
            ? ZoneFile.readAll(cluster.storage(), settings, warning -> {}).shapes()
            : List.of();
    return new Exits(zones.stream().collect(Collectors.toMap(Region::id, Region::centre)));
  }

  private DayFiles gather(
      Snapshot snapshot, Settings settings, List<Day> days, List<Day> training) {
    List<Day> speedDays =
        training.subList(Math.max(0, training.size() - SPEED_DAYS), training.size());
    DayFiles.Wanted wanted =
        new DayFiles.Wanted(
            dates(days),
            dates(speedDays),
            Schemes.frame(settings),
            new Slots(settings.get(BuildKeys.SLOT_MINUTES)));
    return gathered.computeIfAbsent(
        new Signature(
                wanted.dates(),
                wanted.speedDates(),
                wanted.slots(),
                settings.get(BuildKeys.BEARING))
            .finish(),
        key ->
            DayFiles.gather(
                cluster,
                draft,
                DayFiles.builtFilesFor(snapshot, wanted.dates(), wanted.speedDates()),
                wanted));
  }

  private TravelSample sample(Snapshot snapshot, Settings settings, Basis basis)
      throws IOException {
    List<Region> regions = basis.city().at(0).regions();
    String key =
        new Signature(basis.training(), settings.get(BuildKeys.BEARING)).add(regions).finish();
    TravelSample sample = samples.get(key);
    if (sample == null) {
      sample =
          TravelSample.gather(
              cluster, draft, snapshot, settings, regions, basis.training(), List.of());
      samples.put(key, sample);
    }
    return sample;
  }

  /** Each day is given once. */
  private void check(List<DayResult> days) {
    long requests = days.stream().mapToLong(day -> day.service().requests()).sum();
    long offRoad = days.stream().mapToLong(day -> day.facts().offRoad()).sum();
    if (offRoad > 0) {
      String text =
          ("%s of %s have an end far from any road, and are left out. Give roads.file an extract"
                  + " that covers the regions, or raise roads.max-walk-metres.")
              .formatted(Figures.count(offRoad), Figures.count(requests + offRoad, "trip"));
      if (requests == 0) {
        throw new InputException(text);
      }
      warnOnce(text);
    }
    if (requests == 0) {
      throw new InputException(
          "No trip of the test days both starts and ends inside the regions, so there is nothing to"
              + " replay. Ingest trips with drop-offs, or name their columns with ingest.columns.");
    }
  }

  /** A sweep sets up the same replay many times. */
  private void warnOnce(String text) {
    if (warned.add(text)) {
      listener.warn(text);
    }
  }

  private static SharedRides.Options sharing(Settings settings) {
    return new SharedRides.Options(
        settings.get(ReplayKeys.SHARING),
        settings.get(ReplayKeys.ROUND_MINUTES),
        settings.get(ReplayKeys.REWARD),
        settings.get(ReplayKeys.SIMILAR),
        settings.get(ReplayKeys.MOST_STOPS),
        settings.get(ReplayKeys.SHARING_GAP),
        Duration.ofMillis(Math.round(1000 * settings.get(ReplayKeys.SHARING_LIMIT))));
  }

  private static Set<LocalDate> dates(List<Day> days) {
    return days.stream().map(Day::date).collect(Collectors.toCollection(TreeSet::new));
  }
}
