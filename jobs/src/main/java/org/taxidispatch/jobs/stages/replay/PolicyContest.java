package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.dispatch.policies.Policies;
import org.taxidispatch.core.dispatch.policies.extras.Extras;
import org.taxidispatch.core.judging.evaluation.Verdict;
import org.taxidispatch.core.judging.tuning.TradeOffCurve;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.experiment.Variant;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * A replay that says which policy to use. A policy that drives more serves better, so the one with
 * the least delay is tried again, less eager, until it drives no more than its nearest rival.
 *
 * @param equalKm empty if the best policy has no rival that moves vehicles, if it drives less than
 *     that rival anyway, or if it cannot be made to drive so little
 */
public record PolicyContest(ReplayResult replay, Optional<TradeOffCurve.Comparison> equalKm) {
  private static final List<Double> EAGERNESS_FACTORS = List.of(0.5, 0.2, 0.05);

  /** Writes the tables of the replay. The further trials change none. */
  public static PolicyContest hold(Replay stage) throws IOException {
    ExperimentRunner runner = new ExperimentRunner(stage.days(), stage.listener());
    Snapshot built = stage.draft().snapshot();
    PolicyContest plain =
        new PolicyContest(stage.run(runner, built, Optional.empty()), Optional.empty());
    Optional<String> rival = plain.rival();
    if (rival.isEmpty() || plain.emptyKm(plain.best()) <= plain.emptyKm(rival.get())) {
      return plain;
    }
    Experiment experiment = runner.builder().onTestDays(built, stage.settings());
    TradeOffCurve rivalCurve = new TradeOffCurve(List.of(run(plain.replay, rival.get())));
    List<TradeOffCurve.Run> runs = new ArrayList<>(List.of(run(plain.replay, plain.best())));
    for (double factor : EAGERNESS_FACTORS) {
      double eagerness = factor * stage.settings().get(Extras.EAGERNESS);
      Variant calmer =
          new Variant(
              plain.best(),
              DemandInformation.FORECAST,
              Map.of(Extras.EAGERNESS.key(), Double.toString(eagerness)));
      Experiment.Results results =
          runner
              .runUnchecked(
                  "Replaying " + plain.best() + " with less driving",
                  List.of(experiment.with(List.of(calmer))))
              .get(0);
      runs.add(run(ReplaySummary.of(results, built.isSynthetic()), plain.best()));
      TradeOffCurve.Comparison level = new TradeOffCurve(runs).against(rivalCurve);
      if (!Double.isNaN(level.spent())) {
        return new PolicyContest(plain.replay, Optional.of(level));
      }
    }
    return plain;
  }

  public Verdict byDelay() {
    return Verdict.of(replay.dailyDelays());
  }

  public String best() {
    return byDelay().best();
  }

  /** The next best of the policies that move vehicles. There is none if moving does not pay. */
  public Optional<String> rival() {
    return byDelay().ranking().stream()
        .skip(1)
        .filter(policy -> !policy.equals(Policies.IDLE) && !best().equals(Policies.IDLE))
        .findFirst();
  }

  /** Per served trip. */
  public double emptyKm(String policy) {
    return Verdict.mean(replay.dailyEmptyKm().getOrDefault(policy, Map.of()));
  }

  private static TradeOffCurve.Run run(ReplayResult result, String policy) {
    return new TradeOffCurve.Run(
        result.dailyEmptyKm().getOrDefault(policy, Map.of()),
        result.dailyDelays().getOrDefault(policy, Map.of()));
  }
}
