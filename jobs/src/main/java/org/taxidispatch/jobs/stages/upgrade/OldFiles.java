package org.taxidispatch.jobs.stages.upgrade;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StoreFiles;

/**
 * Finds the files that the first release wrote on Spark 3.5. Their page indexes call every page
 * null, so a reader that trusts them finds no rows under a filter.
 */
final class OldFiles {
  private OldFiles() {}

  /**
   * Whether any file of a public table misleads readers. One run wrote all of its files alike, so
   * one of each is opened.
   */
  static boolean misleadReaders(Snapshot snapshot) throws IOException {
    Set<Integer> seenRuns = new HashSet<>();
    for (Map.Entry<String, List<DataFile>> table : snapshot.tables().entrySet()) {
      for (DataFile file : table.getValue()) {
        if (Table.isPublic(table.getKey())
            && !file.hasStatistics()
            && file.rows() > 0
            && seenRuns.add(file.run())
            && hasPageIndex(snapshot.files(), file)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether a file has a page index. On Spark 4 the first release wrote none, so those files are
   * harmless.
   */
  private static boolean hasPageIndex(StoreFiles files, DataFile file) throws IOException {
    if (files.firstDamaged(List.of(file)).isPresent()) {
      return false;
    }
    try (RowReader rows = files.open(file)) {
      return rows.hasPageIndex();
    }
  }
}
