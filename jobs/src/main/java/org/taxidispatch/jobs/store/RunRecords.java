package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.tables.Catalog;
import org.taxidispatch.jobs.store.tables.OfRun;
import org.taxidispatch.jobs.store.tables.RunRow;
import org.taxidispatch.jobs.store.tables.RunSettingRow;

/**
 * Keeps the tables that only grow: the runs, their settings, and the history of each summary. They
 * belong to no stage, so neither a rebuild nor a rollback drops them, and every run lists them, so
 * they outlive {@code prune}.
 *
 * @param base the run that the new one follows
 * @param folder where the new run's files go
 */
record RunRecords(Store store, Manifest base, String folder) {
  /**
   * The files of these tables once a run is added, after any earlier ones that they lack. Its own
   * stages are those with the given id.
   */
  Map<String, List<DataFile>> with(List<Manifest> earlier, Manifest run, String stageId)
      throws IOException {
    List<RunRow> runs = new ArrayList<>();
    List<RunSettingRow> settings = new ArrayList<>();
    for (Manifest each : Stream.concat(earlier.stream(), Stream.of(run)).toList()) {
      runs.add(
          new RunRow(
              each.run(),
              each.command(),
              each.startedAt(),
              each.finishedAt(),
              each.codeVersion(),
              String.join("\n", each.inputs())));
      addSettings(settings, each);
    }
    Map<String, List<DataFile>> tables = new HashMap<>();
    append(tables, RunRow.TABLE, runs);
    append(tables, RunSettingRow.TABLE, settings);
    for (Table<?> summary : Catalog.SUMMARIES) {
      appendHistory(tables, summary, earlier, run, stageId);
    }
    return tables;
  }

  private static void addSettings(List<RunSettingRow> rows, Manifest run) {
    for (Map.Entry<String, StageRecord> stage : run.stages().entrySet()) {
      stage
          .getValue()
          .settings()
          .forEach(
              (key, value) -> rows.add(new RunSettingRow(run.run(), stage.getKey(), key, value)));
    }
  }

  private <R> void appendHistory(
      Map<String, List<DataFile>> tables,
      Table<R> summary,
      List<Manifest> earlier,
      Manifest run,
      String stageId)
      throws IOException {
    List<OfRun<R>> rows = new ArrayList<>();
    Set<String> seenIds = new HashSet<>();
    for (Manifest old : earlier) {
      Optional<String> id = makerOf(summary, old);
      if (id.isPresent()
          && store.files().firstDamaged(store.snapshot(old).filesOf(summary)).isEmpty()
          && seenIds.add(id.get())) {
        int number = Draft.runOfFolder(id.get()).orElse(old.run());
        store.snapshot(old).read(summary, row -> rows.add(new OfRun<>(number, row)));
      }
    }
    if (makerOf(summary, run).equals(Optional.of(stageId))) {
      store.snapshot(run).read(summary, row -> rows.add(new OfRun<>(run.run(), row)));
    }
    append(tables, Catalog.historyOf(summary), rows);
  }

  private static Optional<String> makerOf(Table<?> table, Manifest run) {
    return run.stages().values().stream()
        .filter(stage -> stage.tables().contains(table.name()))
        .map(StageRecord::id)
        .findFirst();
  }

  /** Each table stays one file, or years of nights would make thousands. */
  private <R> void append(Map<String, List<DataFile>> tables, Table<R> table, List<R> added)
      throws IOException {
    Snapshot before = store.snapshot(base);
    if (added.isEmpty()) {
      if (before.has(table)) {
        tables.put(table.name(), before.filesOf(table));
      }
      return;
    }
    DataFile file =
        store
            .files()
            .write(
                folder,
                table,
                rows -> {
                  if (before.has(table)) {
                    before.read(table, rows);
                  }
                  added.forEach(rows);
                });
    tables.put(table.name(), List.of(file));
  }
}
