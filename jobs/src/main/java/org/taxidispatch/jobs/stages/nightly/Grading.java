package org.taxidispatch.jobs.stages.nightly;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.text.Faults;
import org.taxidispatch.jobs.stages.evaluate.Evaluate;
import org.taxidispatch.jobs.stages.evaluate.Grader;
import org.taxidispatch.jobs.stages.learn.ScratchBuild;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.learnt.DemandChanges;
import org.taxidispatch.jobs.store.learnt.MonthFiles;
import org.taxidispatch.jobs.store.tables.DecisionRow;
import org.taxidispatch.jobs.store.tables.FleetStateRow;
import org.taxidispatch.jobs.store.tables.OfRun;

/**
 * Evaluates a night's new and corrected days, each with sets that had not seen it.
 *
 * @param previous the tables before the night
 */
record Grading(
    Store store,
    Cluster cluster,
    Draft draft,
    Snapshot previous,
    Settings settings,
    DayRunner runner,
    Listener listener) {
  /** The graded decisions: those that are kept from earlier nights, and tonight's. */
  record Grades(List<OfRun<DecisionRow>> kept, List<DecisionRow> added) {}

  Grades run(Days days, List<Day> newDays) throws IOException {
    List<OfRun<DecisionRow>> kept = new ArrayList<>(previous.all(DecisionRow.NIGHTLY));
    int most = settings.get(CommandKeys.GRADE_DAYS);
    if (previous.find(Stage.BUILD).isEmpty()) {
      return new Grades(kept, List.of());
    }
    NavigableSet<LocalDate> due = new TreeSet<>();
    if (!kept.isEmpty()) {
      due.addAll(DemandChanges.between(previous, draft.snapshot()));
      due.retainAll(kept.stream().map(old -> old.row().date()).collect(Collectors.toSet()));
    }
    newDays.forEach(day -> due.add(day.date()));
    kept.removeIf(old -> due.contains(old.row().date()));
    List<Day> usable =
        due.stream().filter(date -> days.roleOf(date) == Day.Role.TRAINING).map(days::on).toList();
    List<Day> newest = usable.subList(Math.max(0, usable.size() - most), usable.size());
    if (most > 0 && newest.size() < usable.size()) {
      listener.warn(
          ("Only the newest %d of %d new or corrected days are graded;"
                  + " raise nightly.grade-days to grade more in one night.")
              .formatted(most, usable.size()));
    }
    try {
      return new Grades(kept, newest.isEmpty() ? List.of() : grade(newest));
    } catch (Exception | LinkageError fault) {

      listener.warn("The new days were not graded, and the night goes on: " + Faults.cause(fault));
      return new Grades(kept, List.of());
    }
  }

  private List<DecisionRow> grade(List<Day> days) throws IOException {
    cluster.enter(Stage.NIGHTLY);
    Evaluate.slots(settings);
    Grader grader = new Grader(settings, runner, listener);
    Snapshot tonight = draft.snapshot();
    // Only the graded days' fleet is used, and years of it are slow to read.
    Snapshot observed = MonthFiles.since(tonight, FleetStateRow.TABLE, days.get(0).date());
    Map<Optional<Snapshot>, List<Day>> bySets = new LinkedHashMap<>();
    for (Day day : days) {
      bySets.computeIfAbsent(setsBefore(day.date()), sets -> new ArrayList<>()).add(day);
    }
    List<DecisionRow> rows = new ArrayList<>();
    for (Map.Entry<Optional<Snapshot>, List<Day>> group : bySets.entrySet()) {
      Optional<Snapshot> sets = group.getKey();
      if (sets.isPresent() && Grader.fit(sets.get(), tonight)) {
        rows.addAll(grader.rows(sets.get(), observed, group.getValue()));
        continue;
      }
      // The old run is pruned, or tonight's counts are in other regions, so the days before are
      // learnt again.
      Settings until = ScratchBuild.until(settings, Optional.of(group.getValue().get(0).date()));
      try (ScratchBuild before = ScratchBuild.of(cluster, draft, until, tonight, listener)) {
        Snapshot rebuilt = before.snapshot();
        rows.addAll(
            grader.rows(
                rebuilt, Grader.fit(rebuilt, tonight) ? observed : rebuilt, group.getValue()));
      }
    }
    return rows;
  }

  /**
   * The newest tables whose sets end before a date. For a corrected day, those are the ones that
   * first graded it.
   */
  private Optional<Snapshot> setsBefore(LocalDate date) throws IOException {
    if (endsBefore(previous, date)) {
      return Optional.of(previous);
    }
    List<Integer> runs = store.runs();
    for (int i = runs.size() - 1; i >= 0; i--) {
      Optional<Snapshot> run = store.find(runs.get(i)).map(store::snapshot);
      if (run.isPresent() && endsBefore(run.get(), date)) {
        return run;
      }
    }
    return Optional.empty();
  }

  private static boolean endsBefore(Snapshot run, LocalDate date) {
    return run.find(Stage.BUILD).isPresent()
        && BuildFacts.of(run).lastTrainingDate().isBefore(date);
  }
}
