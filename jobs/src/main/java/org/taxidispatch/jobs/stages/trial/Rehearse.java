package org.taxidispatch.jobs.stages.trial;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.judging.trial.Arm;
import org.taxidispatch.core.judging.trial.Block;
import org.taxidispatch.core.judging.trial.Rehearsal;
import org.taxidispatch.core.judging.trial.Squares;
import org.taxidispatch.core.judging.trial.Switchback;
import org.taxidispatch.core.judging.trial.TrialMeasure;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.scenario.DayChoice;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.scenario.TestDays;
import org.taxidispatch.jobs.scenario.trial.TrialArms;
import org.taxidispatch.jobs.scenario.trial.TrialTerms;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentBuilder;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.experiment.ReplayWork;
import org.taxidispatch.jobs.stages.experiment.Variant;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.FloorRow;

/** Replays test days under a trial's schedule, under its opposite, and under each arm alone. */
public record Rehearse(DayRunner runner, Listener listener) {
  /** Each day is replayed four times, so no more are taken unless the settings ask for them. */
  private static final int USUAL_DAYS = 8;

  /** A rehearsal, and how many days it had. */
  public record Result(Rehearsal rehearsal, int days) {}

  public Result run(Snapshot built, TrialArms arms) throws IOException {
    TrialTerms terms = arms.terms();
    Settings settings = arms.first().settings();
    Switchback schedule =
        new Switchback(Instant.EPOCH, "Z", terms.blockMinutes(), settings.get(BuildKeys.SEED));
    int leastDays = Rehearsal.leastDays(schedule.blocksPerDay());
    ExperimentBuilder builder = new ExperimentRunner(runner, listener).builder();
    Experiment first = load(builder, built, arms.first(), scenario -> days(scenario, leastDays));
    List<Day> days = first.days();
    ReplayWork second = load(builder, built, arms.second(), scenario -> days).work();
    List<DayRunner.Job<Block>> jobs = new ArrayList<>();
    for (List<Arm> way :
        List.of(
            List.of(Arm.A, Arm.B),
            List.of(Arm.B, Arm.A),
            List.of(Arm.A, Arm.A),
            List.of(Arm.B, Arm.B))) {
      Signature signature =
          TestDays.signature(
              Stage.REPLAY,
              built,
              settings,
              List.of(
                  ExperimentRunner.usedSettings(settings),
                  terms,
                  days,
                  way,
                  first.work().variants(),
                  second.variants()));
      jobs.add(
          new DayRunner.Job<>(
              signature,
              days,
              List.of(
                  new RehearsalWork(
                      first.work(), second, days, schedule, way.get(0), way.get(1)))));
    }
    List<Squares> runs =
        runner.run("Rehearsing", jobs).stream()
            .map(blocks -> Squares.of(schedule, blocks))
            .toList();
    Rehearsal rehearsal =
        new Rehearsal(
            runs.get(0),
            runs.get(1),
            runs.get(2),
            runs.get(3),
            schedule.blocksPerDay(),
            terms.patienceSeconds());
    if (Double.isNaN(rehearsal.base(TrialMeasure.RIDES_PER_HOUR))
        || rehearsal.base(TrialMeasure.RIDES_PER_HOUR) == 0) {
      throw new InputException(
          "No ride was made on the replayed days, so they say nothing of a trial; run `replay` to"
              + " see why.");
    }
    return new Result(rehearsal, days.size());
  }

  private static Experiment load(
      ExperimentBuilder builder,
      Snapshot built,
      TrialArms.Way arm,
      Function<Scenario, List<Day>> days)
      throws IOException {
    String policy = arm.policy().name();
    Experiment experiment = builder.on(built, arm.settings(), List.of(policy), days);
    Optional<Double> floor = arm.settings().get(ScenarioKeys.FLOOR);
    if (floor.isEmpty() || !Variant.of(policy).plans()) {
      return experiment;
    }
    // The stored weights, which are those that the service would plan by.
    List<Double> weights =
        FloorRow.weights(
            built.all(FloorRow.TABLE),
            policy,
            floor.get(),
            experiment.scenario().city().at(0).regions());
    return experiment.with(
        List.of(new Variant(policy, DemandInformation.FORECAST, Map.of(), weights)));
  }

  /**
   * The last test days, since a trial sets neighbouring days against each other. They come in
   * pairs.
   */
  private List<Day> days(Scenario scenario, int least) {
    Settings settings = scenario.settings();
    boolean named = !settings.get(ReplayKeys.DATES).isEmpty();
    List<Day> all =
        named ? DayChoice.of(scenario, runner.cluster().storage()) : scenario.testDays();
    int wanted =
        settings
            .get(ReplayKeys.REPLAY_DAYS)
            .orElse(
                named || settings.isGiven(ReplayKeys.REPLAY_DAYS)
                    ? all.size()
                    : Math.max(least, USUAL_DAYS));
    int count = Math.min(wanted, all.size()) / 2 * 2;
    if (count < least) {
      throw new InputException(
          ("Planning a trial with blocks of %d minutes takes %d test days, and it has %d. Allow"
                  + " more with replay.days, replay.dates or split.test-from, or set a smaller"
                  + " trial.block-minutes.")
              .formatted(
                  settings.get(CommandKeys.BLOCK_MINUTES), least, Math.min(wanted, all.size())));
    }
    return List.copyOf(all.subList(all.size() - count, all.size()));
  }
}
