package org.taxidispatch.jobs.nightly;

import java.io.IOException;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.jobs.build.Build;
import org.taxidispatch.jobs.ingest.FileResult;
import org.taxidispatch.jobs.ingest.Ingest;
import org.taxidispatch.jobs.ingest.Overlap;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.read.Account;
import org.taxidispatch.jobs.read.InputFile;
import org.taxidispatch.jobs.read.Reason;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.CommandKeys;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Inheritance;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.Catalog;
import org.taxidispatch.jobs.tables.DayRows;
import org.taxidispatch.jobs.terminal.Words;

/**
 * Takes in new and changed files, rebuilds the sets with no days held out, and checks them before
 * they are published.
 */
public final class Nightly {
  private static final String KEPT = " Nothing was published, and the old sets stay current.";

  private Nightly() {}

  /** Returns false if there is nothing to publish. */
  public static boolean run(Job given, List<String> inputs) throws IOException {
    Job job = given.with(given.settings().with(BuildKeys.TEST_FROM.key(), "none"));
    Snapshot previous = job.draft().snapshot();
    List<InputFile> listed = Ingest.find(job, inputs);
    Changes changes = Changes.find(job, listed);
    if (changes.toRead().isEmpty()
        && !job.force()
        && previous.find(Stage.BUILD).isPresent()
        && previous.stage(Stage.BUILD).fact("signature").equals(Build.signature(job))) {
      return false;
    }
    for (Stage stage : List.of(Stage.INGEST, Stage.BUILD)) {
      Inheritance.warnOfDropped(previous, stage, job.settings(), job.terminal());
    }
    Build build = new Build(job.storage(), job.settings());
    if (!changes.toRead().isEmpty()) {
      checkFiles(job, Ingest.run(job, listed, changes.toRead(), changes.kept()), changes.fresh());
    }
    build.run(job, previous);
    Optional<Snapshot> old = previous.find(Stage.BUILD).map(built -> previous);
    Days before = old.isPresent() ? DayRows.read(previous) : Days.of(List.of());
    Days days = DayRows.read(job.draft().snapshot());
    checkGaps(job, before, days);
    List<Day> newDays =
        days.with(Day.Role.TRAINING).stream()
            .filter(
                day ->
                    EnumSet.of(Day.Role.MISSING, Day.Role.TEST).contains(before.roleOf(day.date())))
            .toList();
    if (newDays.isEmpty() && !changes.fresh().isEmpty()) {
      job.terminal()
          .warn(
              "The new or changed files add no usable day; the data still ends on "
                  + days.byDate().lastKey()
                  + ".");
    }
    record(
        job,
        previous,
        Drift.between(old, job.draft().snapshot(), newDays, job.settings()),
        days.byDate().lastKey());
    return true;
  }

  private static void checkFiles(Job job, List<FileResult> all, Set<String> freshNames) {
    List<FileResult> fresh =
        all.stream().filter(result -> freshNames.contains(result.input().name())).toList();
    checkRejects(job, fresh);
    if (!fresh.isEmpty()
        && fresh.stream()
            .allMatch(
                file ->
                    file.status() == FileResult.Status.READ && file.account().rowsRead() == 0)) {
      throw new InputException(
          "Check failed: "
              + fresh.get(0).name()
              + " has only a header, and no other new file has rows. Export it again, or remove it."
              + KEPT);
    }
    if (!job.settings().get(IngestKeys.DROP_DUPLICATES)) {
      for (Overlap overlap : Overlap.among(all)) {
        if (fresh.contains(overlap.first()) || fresh.contains(overlap.second())) {
          throw new InputException("Check failed: " + overlap.describe() + KEPT);
        }
      }
    }
  }

  private static void checkRejects(Job job, List<FileResult> fresh) {
    for (FileResult file : fresh) {
      Account account = file.account();
      long unusable = account.rows(Reason.Kind.FAULT) + account.rows(Reason.Kind.NO_PLACE);
      if (unusable > job.settings().get(CommandKeys.MAX_REJECTED) * account.rowsRead()) {
        throw new InputException(
            ("Check failed: %s of the rows of %s were rejected. Mend"
                    + " it, or raise nightly.max-rejected-share.%s")
                .formatted(
                    Words.percent((double) unusable / (double) account.rowsRead(), 1),
                    file.name(),
                    KEPT));
      }
    }
  }

  /** Gaps that were there before were accepted then. */
  private static void checkGaps(Job job, Days before, Days days) {
    List<LocalDate> gaps =
        Stream.concat(
                days.byDate().keySet().stream().filter(date -> !before.byDate().containsKey(date)),
                before.byDate().keySet().stream()
                    .filter(date -> before.roleOf(date) != Day.Role.MISSING))
            .filter(date -> days.roleOf(date) == Day.Role.MISSING)
            .sorted()
            .toList();
    if (gaps.isEmpty()) {
      return;
    }
    String found = Words.count(gaps.size(), "missing day") + ", the first on " + gaps.get(0) + ".";
    if (gaps.size() > job.settings().get(CommandKeys.MAX_MISSING) && !before.byDate().isEmpty()) {
      throw new InputException(
          "Check failed: " + found + " Add their files, or raise nightly.max-missing-days." + KEPT);
    }
    job.terminal().warn(found);
  }

  private static void record(Job job, Snapshot previous, List<Drift> drifts, LocalDate lastDate)
      throws IOException {
    double limit = job.settings().get(CommandKeys.MAX_DRIFT);
    List<String> warnings =
        drifts.stream()
            .filter(drift -> drift.exceeds(limit))
            .map(drift -> drift.measure() + " " + Words.change(drift.change()))
            .toList();
    if (!warnings.isEmpty()) {
      if (job.settings().get(CommandKeys.STOP_ON_DRIFT)) {
        throw new InputException(
            "Check failed: drift in "
                + String.join(", ", warnings)
                + ". If it is real, raise nightly.max-drift or set nightly.stop-on-drift=false."
                + KEPT);
      }
      job.terminal().warn("Drift in " + String.join(", ", warnings) + "; see the table drift.");
    }
    job.draft().start(Stage.NIGHTLY);
    job.draft()
        .write(
            Catalog.DRIFT,
            rows -> {
              if (previous.has(Catalog.DRIFT)) {
                previous.read(
                    Catalog.DRIFT,
                    earlier -> {
                      Cell[] cells =
                          earlier.cells("run date measure expected observed change warned");
                      while (earlier.next()) {
                        rows.integer(cells[0].integer())
                            .date(cells[1].date())
                            .text(cells[2].text())
                            .number(cells[3].number())
                            .number(cells[4].number())
                            .number(cells[5].number())
                            .flag(cells[6].flag())
                            .endRow();
                      }
                    });
              }
              drifts.forEach(
                  drift ->
                      rows.integer(job.draft().run())
                          .date(lastDate)
                          .text(drift.measure())
                          .number(drift.expected())
                          .number(drift.observed())
                          .number(drift.change())
                          .flag(drift.exceeds(limit))
                          .endRow());
            });
    job.draft().finish(Stage.NIGHTLY, job.settings().of(Stage.NIGHTLY), Map.of());
  }
}
