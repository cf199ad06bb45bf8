package org.taxidispatch.jobs.replay;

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
import java.util.stream.IntStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.replay.DayReplay;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.core.replay.DayTrips;
import org.taxidispatch.core.replay.Request;
import org.taxidispatch.core.replay.SharedRides;
import org.taxidispatch.core.replay.Travel;
import org.taxidispatch.core.replay.World;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.build.Build;
import org.taxidispatch.jobs.build.DayFiles;
import org.taxidispatch.jobs.build.Schemes;
import org.taxidispatch.jobs.evaluate.Dispatcher;
import org.taxidispatch.jobs.evaluate.KnowledgeLoader;
import org.taxidispatch.jobs.evaluate.TravelMatrix;
import org.taxidispatch.jobs.ingest.IngestState;
import org.taxidispatch.jobs.read.Account;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.ReplayKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.DayRunner;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.terminal.Words;

/** Sets up the replays that a job's settings ask for, and runs them a day per task. */
final class ReplayRunner {
  private static final int SPEED_DAYS = 28;
  private static final double GOLDEN_SHARE = 0.618034;

  /** A slot with less driving than this takes the whole day's speed. */
  private static final double LEAST_SECONDS = 3600;

  /** Days that were gathered, by the trips and dates that they were gathered for. */
  private final Map<String, DayFiles> gathered = new HashMap<>();

  private final Job outer;

  /** Gathered days live in this job's draft, and serve every run. */
  ReplayRunner(Job outer) {
    this.outer = outer;
  }

  static Map<String, String> usedSettings(Settings settings) {
    Map<String, String> used =
        settings.of(Stage.REPLAY, BuildKeys.FLEET_SIZE, BuildKeys.SEED, BuildKeys.SPEED);
    used.putAll(settings.of(Stage.EVALUATE));
    return used;
  }

  List<DayResult> run(Job job, String label, List<String> policies, List<Knowledge.Sight> sights)
      throws IOException {
    Settings settings = job.settings();
    Snapshot snapshot = job.draft().snapshot();
    Slots slots = new Slots(settings.get(BuildKeys.SLOT_MINUTES));
    Knowledge knowledge =
        new KnowledgeLoader(job.storage(), snapshot, settings).withHistory(slots.startingIn(0, 24));
    Dispatcher dispatcher = Dispatcher.of(job.storage(), settings, knowledge.city());
    List<Day> days =
        spread(
            KnowledgeLoader.testDays(knowledge.days()),
            settings.get(ReplayKeys.REPLAY_DAYS).orElse(Integer.MAX_VALUE));
    StreetFrame frame = Schemes.frame(settings);
    List<Day> training = knowledge.days().with(Day.Role.TRAINING);
    Account account = IngestState.total(IngestState.read(snapshot));
    DayFiles.Wanted wanted =
        new DayFiles.Wanted(
            dates(days),
            dates(
                account.tripsWithPosition() == 0
                    ? List.of()
                    : training.subList(Math.max(0, training.size() - SPEED_DAYS), training.size())),
            frame,
            slots);
    DayFiles files =
        gathered.computeIfAbsent(
            new Signature(
                    wanted.dates(), wanted.speedDates(), slots, settings.get(BuildKeys.BEARING))
                .finish(),
            key -> DayFiles.ofBuiltDates(outer, snapshot, wanted));
    World world = world(job, knowledge, frame, files);
    DayReplay replay =
        new DayReplay(
            knowledge,
            world,
            settings.get(BuildKeys.FLEET_SIZE).orElse(Build.fleetSize(snapshot)),
            sharing(settings),
            settings.get(BuildKeys.SEED));
    DayTrips.Draws draws =
        new DayTrips.Draws(
            settings.get(BuildKeys.SEED),
            60 * account.countStepMinutes(),
            settings.get(BuildKeys.SCHEME).equals("zones"));
    int offDutySeconds = 60 * settings.get(BuildKeys.OFF_DUTY);
    Map<String, String> used = usedSettings(settings);
    used.put("run", policies + " " + sights);
    List<DayResult> all =
        new DayRunner<ArrayList<DayResult>>(outer, Dispatcher.signature(job, Stage.REPLAY, used))
                .run(
                    label,
                    days,
                    (store, day) -> {
                      DayTrips trips = new DayTrips(world, frame, draws);
                      files.read(store, day.date(), trips);
                      List<Request> requests = trips.requests();
                      DayTrips.Facts facts = trips.facts(offDutySeconds);
                      ArrayList<DayResult> results = new ArrayList<>();
                      for (Knowledge.Sight sight : sights) {
                        for (String policy : policies) {
                          if (sight == Knowledge.Sight.FORECAST || !policy.equals("none")) {
                            results.add(
                                replay.run(
                                    day,
                                    requests,
                                    facts,
                                    policy,
                                    sight,
                                    dispatcher.options(),
                                    dispatcher.solvers()));
                          }
                        }
                      }
                      return results;
                    })
                .stream()
                .flatMap(List::stream)
                .toList();
    if (all.stream().allMatch(day -> day.requests() == 0)) {
      throw new InputException(
          "No trip of the test days both starts and ends inside the regions, so there is nothing to"
              + " replay. Ingest trips with drop-offs, or name their columns with ingest.columns.");
    }
    return all;
  }

  private static World world(Job job, Knowledge knowledge, StreetFrame frame, DayFiles files) {
    Settings settings = job.settings();
    Slots slots = knowledge.city().slots();
    double[] allDay = new double[2];
    Arrays.stream(files.metresAndSeconds()).forEach(slot -> Vectors.addScaled(allDay, 1, slot));
    boolean learnt = allDay[1] >= LEAST_SECONDS && settings.get(ReplayKeys.LEARN_SPEEDS);
    Travel.Streets streets =
        new Travel.Streets(
            slots,
            Arrays.stream(files.metresAndSeconds())
                .map(slot -> slot[1] >= LEAST_SECONDS ? slot : allDay)
                .mapToDouble(
                    sums -> learnt ? 3.6 * sums[0] / sums[1] : settings.get(BuildKeys.SPEED))
                .toArray());
    job.terminal()
        .note(
            learnt
                ? "Speeds from training days: "
                    + Words.decimal(3.6 * allDay[0] / allDay[1], 1)
                    + " km/h on average."
                : "Speed from fleet.speed-kmh: " + settings.text(BuildKeys.SPEED) + " km/h.");
    List<Atlas> atlases = World.atlases(frame, knowledge.city());
    Travel travel =
        TravelMatrix.read(job.storage(), settings, knowledge.city())
            .<Travel>map(
                matrix -> new Travel.Matrix(streets, atlases.get(0), matrix.km(), matrix.minutes()))
            .orElse(streets);
    return new World(
        slots,
        atlases,
        travel,
        knowledge.mix(),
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
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              List<Day> stretch =
                  days.subList(i * days.size() / count, (i + 1) * days.size() / count);
              return stretch.get((int) ((0.5 + i * GOLDEN_SHARE) % 1 * stretch.size()));
            })
        .toList();
  }
}
