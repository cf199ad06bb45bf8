package org.taxidispatch.jobs.store;

import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/**
 * One file of a table.
 *
 * @param path relative to the store, so that a store can be moved
 * @param key what the file was made from, so that a later run can tell whether it still serves; may
 *     be empty
 */
public record DataFile(String path, long rows, long bytes, String key) implements Serializable {
  /** How the name of a file ends if its pages have statistics. */
  static final String SUFFIX = ".zstd.parquet";

  public DataFile keyed(String newKey) {
    return new DataFile(path, rows, bytes, newKey);
  }

  /** Without statistics, a page index may hide every row from a reader that filters. */
  public boolean hasStatistics() {
    return path.endsWith(SUFFIX);
  }

  /** The number of the run that wrote it. */
  public int run() {
    return Draft.runOfFolder(new Path(path).getParent().getParent().getName()).orElse(0);
  }
}
