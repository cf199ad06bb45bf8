package org.taxidispatch.jobs.stages.dayahead;

import java.io.IOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.dayahead.ForecastScore;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.shifts.Cover;
import org.taxidispatch.core.shifts.NeedCurve;
import org.taxidispatch.core.shifts.NeedOutlook;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.learnt.DayAheadRows;
import org.taxidispatch.jobs.store.learnt.RegionRows;
import org.taxidispatch.jobs.store.tables.DayAheadGradeRow;
import org.taxidispatch.jobs.store.tables.DayAheadRow;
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
        && settings.agreesWith(
            snapshot.stage(Stage.ROSTER).settings().entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("roster."))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /**
   * Returns the grades that it added. If only the roster fails, the bands are still written, and
   * the fault is passed on.
   */
  public List<DayAheadGradeRow> run(Consumer<Exception> rosterFaults) throws IOException {
    Snapshot built = draft.snapshot();
    Optional<Snapshot> last = lastPublished();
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

    List<DayAheadGradeRow> added =
        last.isPresent()
            ? grade(last.get(), forecasted, planned.map(Rostering.Planned::outlook))
            : List.of();
    NavigableMap<LocalDate, DayAheadGradeRow> grades = new TreeMap<>();
    Stream.concat(built.all(DayAheadGradeRow.TABLE).stream(), added.stream())
        .forEach(row -> grades.put(row.date(), row));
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

  /**
   * The tables of the run that made the present grades, which are the last night's. Before any
   * night, those of the last forecast.
   */
  private Optional<Snapshot> lastPublished() throws IOException {
    Optional<String> graded = draft.snapshot().find(Stage.GRADING).map(StageRecord::id);
    List<Integer> runs = store.runs();
    for (int i = runs.size() - 1; i >= 0; i--) {
      Optional<Snapshot> run =
          store
              .find(runs.get(i))
              .map(store::snapshot)
              .filter(
                  tables ->
                      tables
                          .find(Stage.FORECAST)
                          .filter(stage -> graded.isEmpty() || stage.id().equals(graded.get()))
                          .isPresent());
      if (run.isPresent()) {
        return run;
      }
    }
    return Optional.empty();
  }

  private List<DayAheadGradeRow> grade(
      Snapshot last, Forecasted tonight, Optional<NeedOutlook> outlook) throws IOException {
    City before = RegionRows.read(last);
    if (!before.slots().equals(tonight.city().slots())) {
      return List.of();
    }
    boolean sameRegions = before.hasRegionsOf(tonight.city());
    List<DayAheadRow> rows = DayAheadRows.readComing(last);
    NavigableMap<LocalDate, ForecastScore> scores = new TreeMap<>();
    for (DayAheadRow row : rows) {
      double[][] came = tonight.pickups().get(row.date());
      Integer region = row.region();
      if (came != null && (region == null || sameRegions)) {
        DayAheadRows.score(
            scores.computeIfAbsent(row.date(), date -> new ForecastScore(tonight.periods())),
            row,
            region == null
                ? Vectors.sum(came[row.slot()])
                : came[row.slot()][before.at(row.slot()).indexOf(region)]);
      }
    }
    String method = DayAheadRows.readRosterMethod(last).orElse("");
    List<Shift> shifts =
        last.all(RosterShiftRow.TABLE).stream()
            .filter(row -> row.method().equals(method))
            .map(RosterShiftRow::shift)
            .toList();
    List<DayAheadGradeRow> grades = new ArrayList<>();
    scores.forEach(
        (date, score) -> {
          Cover cover =
              outlook
                  .filter(known -> !shifts.isEmpty())
                  .flatMap(known -> known.actualNeed(date))
                  .map(need -> Cover.of(Shift.onDuty(shifts, date, HourOfDay.COUNT), need))
                  .orElse(Cover.UNKNOWN);
          grades.add(
              new DayAheadGradeRow(
                  date,
                  1 + (int) ChronoUnit.DAYS.between(rows.get(0).date(), date),
                  score.error(),
                  score.cityCoverage(),
                  score.regionCoverage(),
                  cover.vehicleHours(),
                  cover.missingVehicleHours(),
                  cover.shortHours()));
        });
    return grades;
  }
}
