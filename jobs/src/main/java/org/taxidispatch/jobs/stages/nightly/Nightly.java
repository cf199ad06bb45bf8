package org.taxidispatch.jobs.stages.nightly;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.jobs.inputs.files.InputFiles;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.ingest.Ingest;
import org.taxidispatch.jobs.stages.ingest.IngestResult;
import org.taxidispatch.jobs.stages.ingest.InputListing;
import org.taxidispatch.jobs.stages.learn.FittedSettings;
import org.taxidispatch.jobs.stages.learn.Learn;
import org.taxidispatch.jobs.stages.learn.LearnResult;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.stages.upgrade.Upgrade;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.learnt.DayRows;
import org.taxidispatch.jobs.store.tables.DecisionRow;
import org.taxidispatch.jobs.store.tables.DriftRow;
import org.taxidispatch.jobs.store.tables.OfRun;

/**
 * Takes in new and changed inputs, rebuilds the sets with no days held out, checks them, grades the
 * new days with the old sets, and publishes.
 */
public record Nightly(
    Store store,
    Cluster cluster,
    Draft draft,
    Settings given,
    DayRunner runner,
    Listener listener) {
  /**
   * A run that was published meanwhile and changed none of these, such as an analyst's, does not
   * spoil the night.
   */
  private static final Set<Stage> RELIED_ON = Set.of(Stage.INGEST, Stage.BUILD, Stage.NIGHTLY);

  public NightlyResult run(List<String> inputs) throws IOException {
    Settings settings = given.with(BuildKeys.TEST_FROM.key(), "none");
    boolean force = runner.force();
    Snapshot previous = draft.snapshot();
    Optional<Snapshot> lastBuilt = previous.find(Stage.BUILD).map(build -> previous);
    Ingest ingest = new Ingest(cluster, draft, settings, listener);
    InputListing listing = InputListing.of(cluster.storage(), inputs);
    if (previous.find(Stage.INGEST).isEmpty()) {
      InputFiles.requireAny(listing.files());
    }
    InputChanges changes = InputChanges.find(ingest, previous, listing.files(), force);
    boolean quiet = changes.isEmpty();
    if (quiet
        && !force
        && lastBuilt.isPresent()
        && BuildFacts.of(previous).signature().equals(Learn.signature(previous, settings))) {
      return new NightlyResult(OptionalInt.empty(), 0, listing.skippedNames());
    }
    draft.persist();

    NightlyChecks checks = new NightlyChecks(settings, listener);
    Learn learn = new Learn(cluster.storage(), settings);
    if (!quiet) {
      IngestResult ingested = ingest.update(listing, changes.toRead(), changes.kept());
      listener.finished(ingested);
      checks.rejects(changes.recent());
      checks.files(ingested.files(), changes.fresh());
    }
    settings = FittedSettings.of(draft, settings, listener);
    LearnResult learnt =
        learn
            .under(cluster.storage(), settings)
            .runNight(cluster, draft, force ? previous.withoutTables() : previous, listener);
    listener.finished(learnt);
    Days before = lastBuilt.isPresent() ? DayRows.read(previous) : Days.of(List.of());
    Days days = learnt.calendar().days();
    checks.gaps(before, days);
    Set<Day.Role> unlearnt = EnumSet.of(Day.Role.MISSING, Day.Role.INCOMPLETE, Day.Role.TEST);
    List<Day> newDays =
        days.with(Day.Role.TRAINING).stream()
            .filter(day -> unlearnt.contains(before.roleOf(day.date())))
            .toList();
    LocalDate lastDate = days.byDate().lastKey();
    if (newDays.isEmpty() && !changes.fresh().isEmpty()) {
      listener.warn(
          "The new or changed files add no usable day; the data still ends on " + lastDate + ".");
    }
    List<Drift> drifts = DriftMeter.between(lastBuilt, draft.snapshot(), newDays, settings);
    checks.drift(rows(drifts, draft.run(), lastDate));
    Grading.Grades grades =
        new Grading(store, cluster, draft, previous, settings, runner, listener).run(days, newDays);
    List<DriftRow> earlierDrift = previous.all(DriftRow.TABLE);
    new Upgrade(store, cluster, draft).run();
    Manifest published =
        draft.publishOnTop(
            RELIED_ON,
            run ->
                record(
                    Stream.concat(earlierDrift.stream(), rows(drifts, run, lastDate).stream())
                        .toList(),
                    grades,
                    run));
    int gradedDays = (int) grades.added().stream().map(DecisionRow::date).distinct().count();
    return new NightlyResult(
        OptionalInt.of(published.run()), gradedDays, quiet ? listing.skippedNames() : List.of());
  }

  private List<DriftRow> rows(List<Drift> drifts, int run, LocalDate lastDate) {
    double limit = given.get(CommandKeys.MAX_DRIFT);
    return drifts.stream()
        .map(
            drift ->
                new DriftRow(
                    run,
                    lastDate,
                    drift.measure(),
                    drift.expected(),
                    drift.observed(),
                    drift.change(),
                    drift.exceeds(limit)))
        .toList();
  }

  private void record(List<DriftRow> drift, Grading.Grades grades, int run) throws IOException {
    List<OfRun<DecisionRow>> metrics = new ArrayList<>(grades.kept());
    grades.added().forEach(row -> metrics.add(new OfRun<>(run, row)));
    draft.start(Stage.NIGHTLY);
    draft.writeAll(DriftRow.TABLE, drift);
    draft.writeAll(DecisionRow.NIGHTLY, metrics);
    Map<String, String> used = given.of(Stage.NIGHTLY, CommandKeys.EXPORT_PROVIDER);
    used.putAll(given.of(Stage.EVALUATE));
    Optional<LocalDate> lastGraded =
        metrics.stream().map(graded -> graded.row().date()).max(Comparator.naturalOrder());
    draft.finish(
        Stage.NIGHTLY,
        used,
        lastGraded
            .map(date -> Map.of(StageRecord.LAST_GRADED_DATE, date.toString()))
            .orElse(Map.of()));
  }
}
