package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.judging.evaluation.Verdict;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.FleetSearch;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.experiment.ReplayWork;
import org.taxidispatch.jobs.stages.experiment.Variant;

/**
 * Says so if even the best policy loses many riders, and finds a size of fleet that would do by
 * replaying the hardest day.
 */
record FleetAdvice(ExperimentRunner runner, Experiment.Results replayed) {
  Optional<String> warning(Verdict byDelay) throws IOException {
    if (byDelay.ranking().isEmpty()) {
      return Optional.empty();
    }
    List<DayResult> days =
        replayed.all().stream().filter(day -> day.trial().policy().equals(byDelay.best())).toList();
    List<DayResult> hard =
        days.stream()
            .filter(day -> FleetSearch.lostShare(day) > FleetSearch.MOST_LOST_SHARE)
            .toList();
    if (hard.isEmpty()) {
      return Optional.empty();
    }
    DayResult hardest =
        Collections.max(
            hard,
            Comparator.comparingInt(FleetSearch::firstGuess)
                .thenComparingDouble(FleetSearch::lostShare));
    DayResult last = FleetSearch.run(hardest, vehicles -> replayAgain(hardest, vehicles));
    String found =
        "With %s, even the best policy, %s, lost over %s of the riders on %d of %s, and %s on %s."
            .formatted(
                Figures.count(hardest.trial().vehicles(), "vehicle"),
                byDelay.best(),
                Figures.percent(FleetSearch.MOST_LOST_SHARE, 0),
                hard.size(),
                Figures.count(days.size(), "day"),
                Figures.percent(FleetSearch.lostShare(hardest), 1),
                hardest.trial().date());
    return Optional.of(found + " " + remedy(last));
  }

  private String remedy(DayResult last) {
    int vehicles = last.trial().vehicles();
    String lost = Figures.percent(FleetSearch.lostShare(last), 1);
    if (FleetSearch.lostShare(last) > FleetSearch.MOST_LOST_SHARE) {
      return ("Even %s lose %s there, so size alone is not the cause; see the policies,"
              + " replay.patience-minutes and the lost_ columns of replay_metrics.")
          .formatted(Figures.count(vehicles, "vehicle"), lost);
    }
    boolean listed = !replayed.experiment().scenario().roster().listed().isEmpty();
    String replaced =
        listed
            ? " in place of fleet.file"
            : ReplayWork.followsDrivers(replayed.experiment().scenario().settings())
                ? " in place of fleet.shifts=drivers"
                : "";
    return "The fleet is too small: with fleet.size=%d%s, that day loses %s."
        .formatted(vehicles, replaced, lost);
  }

  private DayResult replayAgain(DayResult day, int vehicles) throws IOException {
    Experiment resized =
        replayed
            .experiment()
            .with(
                day.trial().date(),
                new Roster(
                    vehicles, List.of(), replayed.experiment().scenario().roster().onDutyByType()))
            .with(List.of(Variant.of(day.trial().policy())));
    return runner
        .runUnchecked("Trying " + Figures.count(vehicles, "vehicle"), List.of(resized))
        .get(0)
        .all()
        .get(0);
  }
}
