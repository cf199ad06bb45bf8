package org.taxidispatch.jobs.service;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Rider;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.judging.trial.Arm;
import org.taxidispatch.core.judging.trial.Block;
import org.taxidispatch.core.judging.trial.BlockLog;
import org.taxidispatch.core.judging.trial.Switchback;
import org.taxidispatch.core.judging.trial.Totals;
import org.taxidispatch.jobs.live.Planner;
import org.taxidispatch.jobs.live.RiderStatus;
import org.taxidispatch.jobs.live.trial.TrialFiles;
import org.taxidispatch.jobs.live.trial.TrialRecord;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.scenario.trial.TrialTerms;
import org.taxidispatch.jobs.service.state.RecentHours;
import org.taxidispatch.jobs.service.state.ServiceState;
import org.taxidispatch.jobs.service.state.StatusSnapshot;

/**
 * Says which arm holds each round of a service, and keeps the trial's blocks. It is used within
 * rounds, but any thread may ask for its status.
 *
 * <p>The trial's file is written after each round's transaction. If the state's last round is not
 * the file's, rounds were held that the trial knows nothing of, and their blocks are spoilt.
 */
public final class ServiceTrial {
  /** A pause of up to this, or of two rounds, is a quick restart and spoils nothing. */
  private static final int LONGEST_PAUSE_SECONDS = 120;

  private final TrialFiles files;
  private final RecentHours history;
  private final Consumer<String> warnings;

  /** Those of the state, with the running one first. */
  private final List<TrialRecord> trials;

  private volatile @Nullable Status status;

  /** The planner of the round under way; null outside a trial. */
  private @Nullable Planner planner;

  /**
   * The arm that held the last round.
   *
   * @param number the trial's
   * @param runs the arm's policy and its own settings
   */
  public record Status(int number, Arm arm, String runs, ZonedDateTime blockEnds) {}

  ServiceTrial(DispatchService.Options options, RecentHours history) throws IOException {
    this.history = history;
    warnings = options.warnings();
    files =
        new TrialFiles(
            options.store().files().storage(),
            new org.apache.hadoop.fs.Path(options.stateFolder().toUri()));
    trials = options.versus().isEmpty() ? new ArrayList<>() : files.all();
  }

  /** The turn of the arm with some name, or else of the first. */
  static ServiceState.Turn turnOf(LoadedSets sets, Optional<String> name) {
    return sets.trial()
        .map(
            trial ->
                turnOf(sets, trial, name.equals(Optional.of(nameOf(trial, Arm.B))) ? Arm.B : Arm.A))
        .orElseGet(() -> ServiceState.Turn.alone(sets.planner()));
  }

  private static ServiceState.Turn turnOf(LoadedSets sets, LoadedSets.Trial trial, Arm arm) {
    return arm == Arm.A
        ? new ServiceState.Turn(sets.planner(), trial.second(), nameOf(trial, arm))
        : new ServiceState.Turn(trial.second(), sets.planner(), nameOf(trial, arm));
  }

  /** Equal arms have different names, so that they hand over as any others do. */
  private static String nameOf(LoadedSets.Trial trial, Arm arm) {
    return arm + ": " + trial.arms().terms().nameOf(arm);
  }

  Optional<Status> status() {
    return Optional.ofNullable(status);
  }

  /**
   * Who is to hold the round at some time. A new build may bring other settings, and so a new
   * trial.
   */
  ServiceState.Turn turnAt(Instant time, LoadedSets sets) {
    if (sets.trial().isEmpty()) {
      return ServiceState.Turn.alone(sets.planner());
    }
    LoadedSets.Trial trial = sets.trial().get();
    TrialTerms terms = trial.arms().terms();
    if (trials.isEmpty() || !trials.get(0).terms().equals(terms)) {
      TrialRecord next =
          trials.stream()
              .filter(old -> old.terms().equals(terms))
              .findFirst()
              .orElseGet(() -> begin(terms, time, sets));
      if (!trials.isEmpty()) {
        warnings.accept(
            ("The arms or the settings are not those of trial %d, so these rounds count"
                    + " for trial %d. Each is kept apart, and goes on whenever its own are given.")
                .formatted(trials.get(0).number(), next.number()));
      }
      trials.remove(next);
      trials.add(0, next);
    }
    planner = sets.planner();
    Switchback schedule = trials.get(0).schedule();
    return turnOf(sets, trial, schedule.armOf(schedule.blockAt(time)));
  }

  /** How the riders whom a round revises had ended. It must be asked before the round is saved. */
  List<RiderStatus> earlierEnds(ServiceState.Changes round) throws IOException {
    List<RiderStatus> ends = new ArrayList<>();
    if (planner != null) {
      for (String id : new HashSet<>(round.revised())) {
        history.ended(id).ifPresent(ends::add);
      }
    }
    return ends;
  }

  /** Takes in a round that has been saved. */
  void record(
      StatusSnapshot before,
      ServiceState after,
      ServiceState.Changes round,
      List<RiderStatus> earlierEnds) {
    if (planner == null) {
      return;
    }
    TrialRecord trial = trials.get(0);
    Switchback schedule = trial.schedule();
    Instant time = round.time();
    BlockLog log = new BlockLog(schedule, trial.blocks());
    if (!time.equals(trial.lastRound())) {
      addTime(log, trial, before, after.status(), time, planner);
    }
    if (after.planningFault().isPresent()) {
      log.spoil(time, time, Block.Fault.POLICY_FAILED);
    }
    earlierEnds.forEach(rider -> log.add(rider.wantedFrom(), totalsOf(rider).negated()));
    round.calls().ended().forEach(rider -> log.add(rider.wantedFrom(), totalsOf(rider)));
    Instant settledUntil =
        after.status().riders().values().stream()
            .map(RiderStatus::wantedFrom)
            .reduce(time, BinaryOperator.minBy(Comparator.naturalOrder()));
    trials.set(
        0,
        new TrialRecord(
            trial.number(),
            trial.terms(),
            schedule,
            time,
            settledUntil,
            trial.synthetic(),
            log.blocks()));
    int block = schedule.blockAt(time);
    Arm arm = schedule.armOf(block);
    status =
        new Status(trial.number(), arm, trial.terms().nameOf(arm), schedule.startOf(block + 1));
  }

  /** Returns any failure, which must not stop the rounds. The next file makes up for it. */
  Optional<IOException> save() {
    try {
      if (planner != null) {
        files.write(trials.get(0));
      }
      return Optional.empty();
    } catch (IOException fault) {
      return Optional.of(fault);
    }
  }

  private TrialRecord begin(TrialTerms terms, Instant time, LoadedSets sets) {
    int number = 1 + trials.stream().mapToInt(TrialRecord::number).max().orElse(0);
    long seed =
        Seeds.stream(sets.planner().settings().get(BuildKeys.SEED), time.getEpochSecond())
            .nextLong();
    Switchback schedule =
        Switchback.from(time.atZone(sets.planner().timeZone()), terms.blockMinutes(), seed);
    return new TrialRecord(number, terms, schedule, time, time, sets.synthetic(), List.of());
  }

  /** Counts the time since the trial's last round, or spoils its blocks. */
  private static void addTime(
      BlockLog log,
      TrialRecord trial,
      StatusSnapshot before,
      StatusSnapshot after,
      Instant time,
      Planner planner) {
    Instant last = trial.lastRound();
    DispatchRules rules = planner.scenario().rules();
    if (!last.equals(before.time())) {
      log.spoil(trial.settledUntil(), time.minusSeconds(1), Block.Fault.WRONG_ARM);
    } else if (time.isAfter(
        last.plusSeconds(Math.max(LONGEST_PAUSE_SECONDS, 2 * rules.matchSeconds())))) {
      // Those who called just before were still waiting for a vehicle.
      log.spoil(last.minusSeconds(rules.patienceSeconds()), time.minusSeconds(1), Block.Fault.DOWN);
    } else {
      LocalDateTime wall = LocalDateTime.ofInstant(last, planner.timeZone());
      log.addRound(
          last,
          time,
          before.vehicles(),
          after.vehicles(),
          BlockLog.forecastPerSecond(
              planner.scenario().learnt(),
              planner.dayTypes().of(wall.toLocalDate()),
              wall.toLocalTime().toSecondOfDay()));
    }
  }

  private static Totals totalsOf(RiderStatus rider) {
    boolean rode = rider.status() == Rider.Status.DONE;
    return rode || rider.isUnserved()
        ? Totals.ofRider(
            rode,
            !rider.call().isBooked() && rider.call().pickupTime() == null && rider.call().isKnown(),
            rider.pickupSecond() - (double) rider.wantedFrom().getEpochSecond(),
            rider.dropoffSecond() - rider.pickupSecond())
        : Totals.NONE;
  }
}
