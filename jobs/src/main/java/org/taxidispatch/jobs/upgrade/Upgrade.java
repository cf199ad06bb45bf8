package org.taxidispatch.jobs.upgrade;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.taxidispatch.jobs.build.Build;
import org.taxidispatch.jobs.ingest.IngestState;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowReader;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.Catalog;
import org.taxidispatch.jobs.tables.IngestTables;

/**
 * Rewrites the first release's files with statistics. Rows, their order and the stages' records
 * stay as they are.
 */
public final class Upgrade {
  private record Rewrite(Table table, DataFile file) implements Serializable {}

  private Upgrade() {}

  public static boolean hasWork(Snapshot snapshot) {
    return !rewrites(snapshot).isEmpty();
  }

  /** Returns the number of files that were rewritten. */
  public static int run(Job job) throws IOException {
    Draft draft = job.draft();
    Snapshot before = draft.snapshot();
    List<Rewrite> rewrites = rewrites(before);
    TaskFiles store = job.taskFiles();
    List<DataFile> copies =
        job.cluster()
            .map(
                "Rewriting",
                "rows",
                rewrites,
                each -> each.file().rows(),
                each -> copy(store, each));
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
    Build.followTrips(draft, before.filesOf(IngestTables.TRIPS), renewed);
    return copies.size();
  }

  private static List<Rewrite> rewrites(Snapshot snapshot) {
    List<Rewrite> rewrites = new ArrayList<>();
    for (Table table : Catalog.ALL) {
      for (DataFile file : snapshot.tables().getOrDefault(table.name(), List.of())) {
        if (!file.hasStatistics()) {
          rewrites.add(new Rewrite(table, file));
        }
      }
    }
    return rewrites;
  }

  private static DataFile copy(TaskFiles store, Rewrite rewrite) throws IOException {
    try (RowReader from = store.files().open(rewrite.file())) {
      DataFile copy = store.write(rewrite.table(), to -> copyRows(rewrite.table(), from, to));
      if (copy.rows() != rewrite.file().rows()) {
        throw new IOException(
            "%s has %d rows, and should have %d; restore it from a backup."
                .formatted(rewrite.file().path(), copy.rows(), rewrite.file().rows()));
      }
      return copy.keyed(rewrite.file().key());
    }
  }

  private static void copyRows(Table table, RowReader from, RowWriter to) throws IOException {
    List<Cell> cells = table.columns().stream().map(column -> from.cell(column.name())).toList();
    while (from.next()) {
      cells.forEach(to::copy);
      to.endRow();
    }
  }
}
