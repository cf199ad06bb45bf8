package org.taxidispatch.jobs.stages.nightly;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.ingest.Ingest;
import org.taxidispatch.jobs.stages.ingest.IngestResult;
import org.taxidispatch.jobs.stages.ingest.Listing;
import org.taxidispatch.jobs.stages.learn.Learn;
import org.taxidispatch.jobs.stages.learn.LearnResult;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Inheritance;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.DayRows;
import org.taxidispatch.jobs.store.tables.DriftRow;

/**
 * Takes in new and changed files, rebuilds the sets with no days held out, and checks them before
 * they are published.
 *
 * @param force whether to read every file and compute everything again
 */
public record Nightly(
    Cluster cluster, Draft draft, Settings given, Listener listener, boolean force) {
  public NightlyResult run(List<String> inputs) throws IOException {
    Settings settings = given.with(BuildKeys.TEST_FROM.key(), "none");
    Snapshot previous = draft.snapshot();
    Optional<Snapshot> lastBuilt = previous.find(Stage.BUILD).map(build -> previous);
    Ingest ingest = new Ingest(cluster, draft, settings, listener);
    Listing listing = Listing.of(cluster.storage(), inputs);
    Changes changes = Changes.find(ingest, previous, listing.files(), force);
    boolean quiet = changes.toRead().isEmpty();
    if (quiet
        && !force
        && lastBuilt.isPresent()
        && BuildFacts.of(previous).signature().equals(Learn.signature(previous, settings))) {
      return new NightlyResult(false, listing.skippedNames());
    }
    Inheritance inheritance = new Inheritance(previous, listener::warn);
    inheritance.warnOfDropped(Stage.INGEST, settings);
    inheritance.warnOfDropped(Stage.BUILD, settings);
    NightlyChecks checks = new NightlyChecks(settings, listener);
    Learn learn = new Learn(cluster.storage(), settings);
    if (!quiet) {
      IngestResult ingested = ingest.update(listing, changes.toRead(), changes.kept());
      listener.finished(ingested);
      checks.files(ingested.files(), changes.fresh());
    }
    LearnResult learnt =
        learn.run(cluster, draft, force ? previous.withoutTables() : previous, listener);
    listener.finished(learnt);
    Days before = lastBuilt.isPresent() ? DayRows.read(previous) : Days.of(List.of());
    Days days = learnt.calendar().days();
    checks.gaps(before, days);
    Set<Day.Role> unlearnt = EnumSet.of(Day.Role.MISSING, Day.Role.TEST);
    List<Day> newDays =
        days.with(Day.Role.TRAINING).stream()
            .filter(day -> unlearnt.contains(before.roleOf(day.date())))
            .toList();
    LocalDate lastDate = days.byDate().lastKey();
    if (newDays.isEmpty() && !changes.fresh().isEmpty()) {
      listener.warn(
          "The new or changed files add no usable day; the data still ends on " + lastDate + ".");
    }
    List<DriftRow> tonight = new ArrayList<>();
    for (Drift drift : DriftMeter.between(lastBuilt, draft.snapshot(), newDays, settings)) {
      tonight.add(
          new DriftRow(
              draft.run(),
              lastDate,
              drift.measure(),
              drift.expected(),
              drift.observed(),
              drift.change(),
              drift.exceeds(settings.get(CommandKeys.MAX_DRIFT))));
    }
    checks.drift(tonight);
    draft.start(Stage.NIGHTLY);
    draft.writeAll(
        DriftRow.TABLE,
        Stream.concat(previous.all(DriftRow.TABLE).stream(), tonight.stream()).toList());
    draft.finish(Stage.NIGHTLY, settings.of(Stage.NIGHTLY), Map.of());
    return new NightlyResult(true, quiet ? listing.skippedNames() : List.of());
  }
}
