package org.taxidispatch.jobs.stages.dayahead;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.shifts.NeedCurve;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.DayAheadKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.tables.DayAheadGradeRow;
import org.taxidispatch.jobs.store.tables.RosterShiftRow;

/**
 * A night's second run. It publishes the coming days' bands and roster, and grades the last ones
 * against the days that have come since.
 */
public record DayAheadNight(
    Store store,
    Cluster cluster,
    Draft draft,
    Settings settings,
    DayRunner days,
    Listener listener) {
  /** Whether a store's bands and roster are already those that a night would make. */
  public static boolean isCurrent(Snapshot snapshot, Settings settings) throws IOException {
    return Forecast.isCurrent(snapshot, settings)
        && StoredNeed.of(snapshot.find(Stage.ROSTER), snapshot, settings).isPresent()
        && Staffing.isCurrent(snapshot, settings)
        && settings.agreesWith(
            snapshot.stage(Stage.ROSTER).settings().entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("roster."))
                .filter(entry -> !entry.getKey().equals(DayAheadKeys.DRIVERS_FILE.key()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /**
   * Returns the grades that it added or corrected. If only the roster fails, the bands are still
   * written, and the fault is passed on.
   */
  public List<DayAheadGradeRow> run(Consumer<Exception> rosterFaults) throws IOException {
    Snapshot built = draft.snapshot();
    DayAheadGrader grader = DayAheadGrader.of(store, built);
    Optional<Snapshot> last = grader.published().stream().findFirst();
    Forecast forecast = new Forecast(cluster, draft, settings, listener);
    Forecasted forecasted = forecast.compute(built);
    Optional<NeedCurve> known =
        days.force() ? Optional.empty() : StoredNeed.of(built.find(Stage.GRADING), built, settings);
    Optional<Rostering.Planned> planned = Optional.empty();
    try {
      Rostering.Earlier earlier =
          new Rostering.Earlier(
              known, last.isPresent() ? last.get().all(RosterShiftRow.TABLE) : List.of());
      planned =
          Optional.of(
              new Rostering(cluster, draft, settings, days, listener)
                  .plan(built, forecasted, earlier));
    } catch (InputException fault) {
      rosterFaults.accept(fault);
    }
    listener.finished(forecast.write(forecasted));
    planned.flatMap(roster -> roster.result().drivers()).ifPresent(listener::finished);

    NavigableMap<LocalDate, DayAheadGradeRow> grades = new TreeMap<>();
    built.all(DayAheadGradeRow.TABLE).forEach(row -> grades.put(row.date(), row));
    List<DayAheadGradeRow> added =
        grader.update(grades, forecasted, planned.map(Rostering.Planned::outlook));
    draft.start(Stage.GRADING);
    draft.writeAll(DayAheadGradeRow.TABLE, List.copyOf(grades.values()));
    // No build drops this stage, so the need outlives tonight's tables here.
    draft.finish(
        Stage.GRADING,
        Map.of(),
        planned.isPresent()
            ? StoredNeed.facts(planned.get().fitted(), built, settings)
            : built.find(Stage.GRADING).map(StageRecord::facts).orElse(Map.of()));
    return added;
  }
}
