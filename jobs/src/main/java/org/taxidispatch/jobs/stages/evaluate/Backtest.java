package org.taxidispatch.jobs.stages.evaluate;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.judging.evaluation.Outcome;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.scenario.TestDays;
import org.taxidispatch.jobs.stages.learn.ScratchBuild;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Inheritance;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.DayRows;

/** Evaluates the test days in blocks, each with sets that are built anew on the days before it. */
record Backtest(
    Cluster cluster, Draft draft, Settings settings, DayRunner runner, Listener listener) {
  /** The first block uses the given build. */
  List<Outcome> run(Snapshot first, int blockDays) throws IOException {
    List<Day> days = TestDays.of(DayRows.read(first));
    Grader grader = new Grader(settings, runner, listener);
    Settings asBuilt = new Inheritance(first).asBuilt(settings);
    List<Outcome> outcomes = new ArrayList<>();
    Deque<ScratchBuild> open = new ArrayDeque<>();
    try {
      Snapshot sets = first;
      for (int start = 0; start < days.size(); start += blockDays) {
        int end = Math.min(days.size(), start + blockDays);
        Optional<LocalDate> next =
            end < days.size() ? Optional.of(days.get(end).date()) : Optional.empty();
        open.addLast(
            ScratchBuild.of(cluster, draft, ScratchBuild.until(asBuilt, next), first, listener));
        // A night takes a day's fleet from the build that follows it, so a backtest does too.
        Snapshot rebuilt = open.getLast().snapshot();
        outcomes.addAll(
            grader.outcomes(
                sets, Grader.fit(sets, rebuilt) ? rebuilt : sets, days.subList(start, end)));
        sets = rebuilt;
        if (open.size() > 1) {
          open.removeFirst().close();
        }
      }
    } finally {
      for (ScratchBuild build : open) {
        build.close();
      }
    }
    return outcomes;
  }
}
