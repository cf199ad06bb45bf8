package org.taxidispatch.jobs.stages.upgrade;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.scenario.trips.IngestState;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.tables.Catalog;
import org.taxidispatch.jobs.store.tables.RunRow;
import org.taxidispatch.jobs.store.tables.TallyKey;
import org.taxidispatch.jobs.store.tables.TallyRow;

/**
 * Brings a draft up to date just before it is published, so that only the files that it keeps are
 * rewritten. Rows, their order and the stages' records stay as they are.
 */
public record Upgrade(Store store, Cluster cluster, Draft draft) {
  /** Explains {@link #isNeededByOtherReaders} to a user. */
  public static final String WHY_NEEDED =
      "The first release wrote this store on Spark 3.5, so DuckDB, Spark and other readers miss"
          + " rows under a filter, though `query` does not. The next command that writes mends"
          + " that, and so does `dispatch upgrade`.";

  private record Rewrite(Table<?> table, DataFile file) implements Serializable {}

  /** Whether other programs get wrong answers from these files until they are rewritten. */
  public static boolean isNeededByOtherReaders(Snapshot snapshot) throws IOException {
    return OldFiles.misleadReaders(snapshot);
  }

  public static boolean hasWork(Snapshot snapshot) {
    return !rewrites(snapshot).isEmpty() || !snapshot.has(RunRow.TABLE);
  }

  /** Returns the number of files that were rewritten. */
  public int run() throws IOException {
    startRecordsOfRuns();
    Snapshot before = draft.snapshot();
    List<Rewrite> rewrites = rewrites(before);
    if (!rewrites.isEmpty()) {
      addStatistics(before, rewrites);
    }
    return rewrites.size();
  }

  /** The first release kept no such records, so they start with what its runs still tell. */
  private void startRecordsOfRuns() throws IOException {
    if (store.snapshot(draft.base()).has(RunRow.TABLE)) {
      return;
    }
    List<Manifest> kept = new ArrayList<>();
    for (int number : store.runs()) {
      if (number <= draft.base().run()) {
        store.find(number).ifPresent(kept::add);
      }
    }
    draft.recordAlso(kept);
  }

  private void addStatistics(Snapshot before, List<Rewrite> rewrites) throws IOException {
    TaskFiles tasks = TaskFiles.of(cluster, draft);
    List<DataFile> copies =
        cluster.map(
            "Rewriting",
            "rows",
            rewrites,
            each -> each.file().rows(),
            each -> copy(tasks, each.table(), each.file()));
    Map<String, DataFile> byOldPath = new HashMap<>();
    for (int i = 0; i < copies.size(); i++) {
      byOldPath.put(rewrites.get(i).file().path(), copies.get(i));
    }
    UnaryOperator<DataFile> renewed = file -> byOldPath.getOrDefault(file.path(), file);
    before
        .tables()
        .forEach((table, files) -> draft.replaceFiles(table, files.stream().map(renewed).toList()));
    // These two tables refer to the files of trips by their paths.
    IngestState.followTrips(draft, renewed);
    if (before.has(TallyRow.TABLE)) {
      draft.replaceFiles(
          TallyRow.TABLE.name(),
          before.filesOf(TallyRow.TABLE).stream()
              .map(tally -> repointed(tally, byOldPath))
              .toList());
    }
  }

  private static DataFile repointed(DataFile tally, Map<String, DataFile> byOldPath) {
    TallyKey key = TallyKey.parse(tally.key()).orElseThrow();
    DataFile copy = byOldPath.get(key.tripFile());
    return copy == null
        ? tally
        : tally.keyed(new TallyKey(key.signature(), copy.path(), key.month()).text());
  }

  private static List<Rewrite> rewrites(Snapshot snapshot) {
    List<Rewrite> rewrites = new ArrayList<>();
    for (Table<?> table : Catalog.ALL) {
      for (DataFile file : snapshot.tables().getOrDefault(table.name(), List.of())) {
        if (!file.hasStatistics()) {
          rewrites.add(new Rewrite(table, file));
        }
      }
    }
    return rewrites;
  }

  private static <R> DataFile copy(TaskFiles store, Table<R> table, DataFile file)
      throws IOException {
    DataFile copy = store.write(table, rows -> store.files().read(table, file, rows));
    if (copy.rows() != file.rows()) {
      throw new IOException(
          "%s has %d rows, and should have %d; restore it from a backup."
              .formatted(file.path(), copy.rows(), file.rows()));
    }
    return copy.keyed(file.key());
  }
}
