package org.taxidispatch.jobs.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.generate.Generator;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Hours;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.scenario.Scope;
import org.taxidispatch.jobs.stages.evaluate.Evaluate;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.ingest.Ingest;
import org.taxidispatch.jobs.stages.learn.FittedSettings;
import org.taxidispatch.jobs.stages.learn.Learn;
import org.taxidispatch.jobs.stages.replay.PolicyContest;
import org.taxidispatch.jobs.stages.replay.Replay;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;

/** Takes trips through every stage to a verdict, as one run of a {@link StageRunner}'s store. */
public record WholeRun(StageRunner stages) {
  /** Enough for an interval, and for both weekdays and weekends. */
  private static final int DAYS_REPLAYED = 4;

  private static final int DAYS_OF_DEMO = 2;

  /**
   * What the policies came to.
   *
   * @param replay empty where the trips or the sets allow none
   */
  public record Findings(EvaluateResult decisions, Optional<PolicyContest> replay)
      implements StageResult {
    @Override
    public List<String> answers() {
      return replay.flatMap(PolicyContest::drivers).map(AgainstDrivers::saving).stream().toList();
    }
  }

  public StageRunner.Published<Findings> run(List<String> inputs) throws IOException {
    return stages.publish(
        "run",
        inputs,
        draft -> {
          stages.cluster().warmUpInBackground();
          Settings settings = stages.surveyAndRemember(draft, look -> look.at(inputs, true));
          return judge(draft, inputs, brief(settings, DAYS_REPLAYED));
        });
  }

  /** Runs on generated trips, and adds a forecast and a roster, unless the store has real trips. */
  public StageRunner.Published<Findings> demo(Generator.Request request) throws IOException {
    return stages.publish(
        "demo",
        List.of(),
        draft -> {
          Snapshot present = draft.snapshot();
          if (present.find(Stage.INGEST).isPresent() && !present.isSynthetic()) {
            throw new InputException(
                "The store "
                    + stages.store().location()
                    + " holds real trips, which the demo would replace; give another --store.");
          }
          Cluster cluster = stages.cluster();
          cluster.warmUpInBackground();
          Settings settings = stages.remember(draft);
          // Inside the draft, executors can reach the files, and publishing clears them away.
          Path trips = new Path(present.files().root(), draft.folder() + "/generated");
          Generator.run(cluster.storage(), stages.listener(), trips, request);
          Findings findings =
              judge(draft, List.of(trips.toString()), brief(settings, DAYS_OF_DEMO));
          cluster.enter(Stage.ROSTER);
          // A busy day misses its target in most hours, so two days would say little of the roster.
          new DayAheadRunner(stages).inDemo(draft, settings);
          return findings;
        });
  }

  private static Settings brief(Settings settings, int days) {
    return settings.isGiven(ReplayKeys.REPLAY_DAYS) || settings.isGiven(ReplayKeys.DATES)
        ? settings
        : settings.with(ReplayKeys.REPLAY_DAYS.key(), Integer.toString(days));
  }

  private Findings judge(Draft draft, List<String> inputs, Settings asked) throws IOException {
    Cluster cluster = stages.cluster();
    Listener listener = stages.listener();
    // Both check settings and side files, so that a fault in them shows before the long ingest.
    Evaluate.slots(asked);
    Learn learn = new Learn(cluster.storage(), asked);
    Snapshot previous = stages.reusable(draft);
    listener.finished(new Ingest(cluster, draft, asked, listener).run(inputs));
    Settings settings = FittedSettings.of(draft, asked, listener);
    listener.finished(
        learn.under(cluster.storage(), settings).run(cluster, draft, previous, listener));
    cluster.enter(Stage.EVALUATE);
    EvaluateResult decisions =
        new Evaluate(cluster, draft, settings, stages.days(draft), listener).run(draft.snapshot());
    return new Findings(decisions, replay(draft, settings));
  }

  /**
   * The other tables are worth having without a replay, so trips or sets that allow none only warn.
   */
  private Optional<PolicyContest> replay(Draft draft, Settings settings) throws IOException {
    if (Hours.slotsOf(settings, BuildKeys.SET_HOURS).length < Scope.allSlots(settings).length) {
      stages
          .listener()
          .warn("No day was replayed, since sets.hours leaves some hours without sets.");
      return Optional.empty();
    }
    stages.cluster().enter(Stage.REPLAY);
    try {
      return Optional.of(
          PolicyContest.hold(
              new Replay(
                  stages.cluster(),
                  draft,
                  withContestants(settings),
                  stages.days(draft),
                  stages.listener())));
    } catch (InputException fault) {
      if (!(fault.getCause() instanceof ExperimentRunner.NoRequestsException)) {
        throw fault;
      }
      stages.listener().warn("No day was replayed. " + fault.getMessage());
      return Optional.empty();
    }
  }

  private static Settings withContestants(Settings settings) {
    if (settings.isGiven(PolicyKeys.POLICIES)) {
      return settings;
    }
    List<String> policies = new ArrayList<>(Policies.REPLAYED);
    if (settings.get(BuildKeys.SET_KINDS).contains(Policies.ROBUST)) {
      policies.add(policies.indexOf(Policies.BASELINE) + 1, Policies.ROBUST);
    }
    return settings.with(PolicyKeys.POLICIES.key(), policies.toString());
  }
}
