package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.learnt.CityModel;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.replay.DayReplay;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.core.replay.DayTrips;
import org.taxidispatch.core.replay.SharedRides;
import org.taxidispatch.core.replay.Travel;
import org.taxidispatch.core.replay.World;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.inputs.side.TravelMatrix;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.outputs.orders.PolicyInputs;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.shared.DayFiles;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.stages.shared.IngestState;
import org.taxidispatch.jobs.stages.shared.TestDays;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;

/** Sets up the replays that some settings ask for, and runs them a day per task. */
final class ReplayRunner {
  /** Four weeks hold every day of the week alike, and are recent enough for today's traffic. */
  private static final int SPEED_DAYS = 28;

  /** Multiples of the golden ratio spread evenly, and never fall into step with the week. */
  private static final double GOLDEN_SHARE = 0.618034;

  /** A slot with less driving than this takes the whole day's speed. */
  private static final long LEAST_SECONDS = 3600;

  /** Days that were gathered, by the trips and dates that they were gathered for. */
  private final Map<String, DayFiles> gathered = new HashMap<>();

  private final Cluster cluster;
  private final Draft draft;
  private final DayRunner runner;

  /** Each policy's days, and the speed at which they were driven. */
  record Replayed(List<DayResult> days, ReplayResult.Speed speed) {}

  /** Gathered days live in the draft, and serve every run. */
  ReplayRunner(Cluster cluster, Draft draft, DayRunner runner) {
    this.cluster = cluster;
    this.draft = draft;
    this.runner = runner;
  }

  static Map<String, String> usedSettings(Settings settings) {
    Map<String, String> used =
        settings.of(
            Stage.REPLAY,
            BuildKeys.FLEET_SIZE,
            BuildKeys.SEED,
            BuildKeys.SPEED,
            BuildKeys.TEST_FROM);
    used.putAll(settings.of(Stage.EVALUATE));
    return used;
  }

  Replayed run(String label, Snapshot snapshot, Settings settings, List<Sight> sights)
      throws IOException {
    Slots slots = new Slots(settings.get(BuildKeys.SLOT_MINUTES));
    CityModel model = PolicyInputs.model(snapshot, settings, slots.startingIn(0, 24), true);
    List<Day> days =
        spread(
            TestDays.of(model.demand().days()),
            settings.get(ReplayKeys.REPLAY_DAYS).orElse(Integer.MAX_VALUE));
    RowCounts counts = IngestState.total(IngestState.read(snapshot));
    List<Day> training =
        counts.tripsWithPosition() == 0 ? List.of() : model.demand().days().with(Day.Role.TRAINING);
    List<Day> speedDays =
        training.subList(Math.max(0, training.size() - SPEED_DAYS), training.size());
    DayFiles.Wanted wanted =
        new DayFiles.Wanted(dates(days), dates(speedDays), Schemes.frame(settings), slots);
    String wantedKey =
        new Signature(wanted.dates(), wanted.speedDates(), slots, settings.get(BuildKeys.BEARING))
            .finish();
    DayFiles files =
        gathered.computeIfAbsent(
            wantedKey,
            key ->
                DayFiles.gather(cluster, draft, DayFiles.builtFilesFor(snapshot, wanted), wanted));
    ReplayResult.Speed speed = speed(files, settings);
    DayReplay replay =
        new DayReplay(
            model,
            world(settings, model, streets(files, slots, speed)),
            settings.get(BuildKeys.FLEET_SIZE).orElse(BuildFacts.of(snapshot).fleetSize()),
            sharing(settings),
            settings.get(BuildKeys.SEED));
    DayTrips.Draws draws =
        new DayTrips.Draws(
            settings.get(BuildKeys.SEED),
            60 * counts.countStepMinutes(),
            settings.get(BuildKeys.SCHEME).equals("zones"));
    Signature signature =
        TestDays.signature(
            Stage.REPLAY,
            snapshot,
            settings,
            List.of(usedSettings(settings), Replay.policies(settings), sights));
    List<DayResult> all =
        runner.run(label, signature, days, new ReplayWork(replay, files, draws, settings, sights));
    if (all.stream().allMatch(day -> day.service().requests() == 0)) {
      throw new InputException(
          "No trip of the test days both starts and ends inside the regions, so there is nothing to"
              + " replay. Ingest trips with drop-offs, or name their columns with ingest.columns.");
    }
    return new Replayed(all, speed);
  }

  private static ReplayResult.Speed speed(DayFiles files, Settings settings) {
    DayFiles.Driven allDay =
        Arrays.stream(files.drivenBySlot()).reduce(DayFiles.Driven.NONE, DayFiles.Driven::plus);
    boolean learnt = allDay.seconds() >= LEAST_SECONDS && settings.get(ReplayKeys.LEARN_SPEEDS);
    return new ReplayResult.Speed(learnt ? allDay.kmh() : settings.get(BuildKeys.SPEED), learnt);
  }

  private static Travel.Streets streets(DayFiles files, Slots slots, ReplayResult.Speed speed) {
    double[] kmh = new double[slots.perDay()];
    for (int slot = 0; slot < kmh.length; slot++) {
      DayFiles.Driven driven = files.drivenBySlot()[slot];
      kmh[slot] = speed.learnt() && driven.seconds() >= LEAST_SECONDS ? driven.kmh() : speed.kmh();
    }
    return new Travel.Streets(slots, kmh);
  }

  private World world(Settings settings, CityModel model, Travel.Streets streets) {
    Slots slots = model.city().slots();
    List<Atlas> atlases = World.atlases(Schemes.frame(settings), model.city());
    Travel travel =
        TravelMatrix.read(cluster.storage(), settings, model.city())
            .<Travel>map(
                matrix -> new Travel.Matrix(streets, atlases.get(0), matrix.km(), matrix.minutes()))
            .orElse(streets);
    return new World(
        slots,
        atlases,
        travel,
        model.mix(),
        (int) Math.round(60 * settings.get(ReplayKeys.PATIENCE)),
        settings.get(ReplayKeys.MATCH_SECONDS),
        settings.get(ReplayKeys.DECIDE_MINUTES).orElse(slots.minutes()));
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

  /**
   * At most so many days, one from each equal stretch. Its place there varies, or all could be
   * Tuesdays.
   */
  private static List<Day> spread(List<Day> days, int most) {
    int count = Math.min(most, days.size());
    List<Day> chosen = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Day> stretch = days.subList(i * days.size() / count, (i + 1) * days.size() / count);
      chosen.add(stretch.get((int) ((0.5 + i * GOLDEN_SHARE) % 1 * stretch.size())));
    }
    return chosen;
  }
}
