package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.dispatch.rebalancing.policies.extras.Extras;
import org.taxidispatch.core.dispatch.rebalancing.policies.extras.PolicySettings;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.core.judging.tuning.TradeOffCurve;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.experiment.Variant;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * A replay that says which policy to use, and whether robustness pays.
 *
 * @param gain the best policy against the next best that moves vehicles; empty if there is no such
 *     rival, or if moving does not pay
 * @param robustness the robust policy against the nominal one; empty unless both ran
 * @param drivers the best policy on the real drivers' hours; empty if the trips name no vehicles
 */
public record PolicyContest(
    ReplayResult replay,
    Optional<Duel> gain,
    Optional<Duel> robustness,
    Optional<AgainstDrivers> drivers) {
  private static final List<Double> EAGERNESS_FACTORS = List.of(0.5, 0.2, 0.05);

  /**
   * One policy against another.
   *
   * @param delayAtEqualKm known where the policy had less delay but drove more, and could be made
   *     to drive as little as its rival
   */
  public record Duel(
      String policy,
      String rival,
      PairedChange delay,
      PairedChange emptyKm,
      boolean lessDelayEveryDay,
      Optional<PairedChange> delayAtEqualKm) {
    static Duel of(ReplayResult replay, String policy, String rival) {
      TradeOffCurve.Run own = replay.tradeOff(policy);
      TradeOffCurve.Run other = replay.tradeOff(rival);
      return new Duel(
          policy,
          rival,
          PairedChange.of(own.left(), other.left()),
          PairedChange.of(own.spent(), other.spent()),
          own.left().plus(1, other.left(), -1).byDate().values().stream()
              .allMatch(more -> more < 0),
          Optional.empty());
    }
  }

  /** Writes the tables of the replay. The trials at equal km change none. */
  public static PolicyContest hold(Replay stage) throws IOException {
    ExperimentRunner runner = new ExperimentRunner(stage.days(), stage.listener());
    ReplayResult replay = stage.run(runner, stage.draft().snapshot(), Optional.empty());
    List<String> ranking = replay.fleets().byDelay().ranking();
    Optional<AgainstDrivers> drivers = DriversReplay.hold(stage, runner, replay);
    List<String> moving = ranking.stream().filter(name -> !name.equals(Policies.IDLE)).toList();
    Optional<Duel> gain = Optional.empty();
    if (moving.size() > 1 && !ranking.get(0).equals(Policies.IDLE)) {
      gain =
          Optional.of(
              levelled(Duel.of(replay, moving.get(0), moving.get(1)), replay, stage, runner));
    }
    if (!ranking.containsAll(List.of(Policies.ROBUST, Policies.BASELINE))) {
      return new PolicyContest(replay, gain, Optional.empty(), drivers);
    }
    if (gain.isPresent()
        && moving.subList(0, 2).equals(List.of(Policies.ROBUST, Policies.BASELINE))) {
      return new PolicyContest(replay, gain, gain, drivers);
    }
    // These replays are the slowest, so they are not repeated for a lead that may be chance.
    Duel robustness = Duel.of(replay, Policies.ROBUST, Policies.BASELINE);
    return new PolicyContest(
        replay,
        gain,
        Optional.of(
            robustness.delay.isClear() ? levelled(robustness, replay, stage, runner) : robustness),
        drivers);
  }

  /**
   * A policy that drives more serves better. So one that leads with more km is replayed less eager,
   * until it drives no more than its rival, and its delay is read off the line between those runs.
   */
  private static Duel levelled(
      Duel duel, ReplayResult replay, Replay stage, ExperimentRunner runner) throws IOException {
    if (!(duel.delay.change() < 0 && duel.emptyKm.change() > 0)) {
      return duel;
    }
    Snapshot built = stage.draft().snapshot();
    Experiment experiment = runner.builder().onTestDays(built, stage.settings());
    TradeOffCurve rival = new TradeOffCurve(List.of(replay.tradeOff(duel.rival)));
    List<TradeOffCurve.Run> runs = new ArrayList<>(List.of(replay.tradeOff(duel.policy)));
    double usual =
        new PolicySettings(Policies.named(duel.policy), stage.settings()).get(Extras.EAGERNESS);
    for (double factor : EAGERNESS_FACTORS) {
      String eagerness = Double.toString(factor * usual);
      Variant calmer =
          new Variant(
              duel.policy,
              DemandInformation.FORECAST,
              Map.of(duel.policy + ".eagerness", eagerness),
              List.of());
      Experiment.Results results =
          runner
              .runUnchecked(
                  "Replaying " + duel.policy + " with less driving",
                  List.of(experiment.with(List.of(calmer))))
              .get(0);
      runs.add(ReplaySummary.of(results, built.isSynthetic()).tradeOff(duel.policy));
      TradeOffCurve.Comparison level = new TradeOffCurve(runs).against(rival);
      if (!Double.isNaN(level.spent())) {
        return new Duel(
            duel.policy,
            duel.rival,
            duel.delay,
            duel.emptyKm,
            duel.lessDelayEveryDay,
            Optional.of(level.change()));
      }
    }
    return duel;
  }
}
