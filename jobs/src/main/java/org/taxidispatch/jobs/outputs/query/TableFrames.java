package org.taxidispatch.jobs.outputs.query;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.Catalog;

/** A store's tables as Spark's data frames. */
public final class TableFrames {
  private TableFrames() {}

  public static List<String> names(Snapshot snapshot) {
    return snapshot.tables().keySet().stream().filter(Table::isPublic).toList();
  }

  /** Changes none of the session's settings, since the session may be someone else's. */
  public static Dataset<Row> open(SparkSession spark, Snapshot snapshot, String table) {
    if (!names(snapshot).contains(table)) {
      String remedy =
          Catalog.ALL.stream()
              .filter(known -> known.name().equals(table))
              .findFirst()
              .map(known -> "run `" + known.command() + "` on it first.")
              .orElse("its tables are " + String.join(", ", names(snapshot)) + ".");
      throw new InputException(
          "The store %s has no table '%s'; %s"
              .formatted(Storage.display(snapshot.files().root()), table, remedy));
    }
    List<DataFile> files = snapshot.tables().getOrDefault(table, List.of());
    Map<String, String> options = readerOptions(snapshot.files().storage(), spark.sparkContext());
    // A cluster that sets these would turn a storage fault into an answer with rows missing.
    options.put("ignoreCorruptFiles", "false");
    options.put("ignoreMissingFiles", "false");
    if (!files.stream().allMatch(DataFile::hasStatistics)) {
      // Such files may have page indexes that hide every row from a filter; see OldFiles.
      options.put("parquet.filter.columnindex.enabled", "false");
    }
    String[] paths =
        files.stream()
            .map(file -> notGlob(new Path(snapshot.files().root(), file.path())))
            .toArray(String[]::new);
    return spark.read().options(options).parquet(paths);
  }

  private static String notGlob(Path path) {
    return path.toString().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
  }

  /** What Spark's own readers must be told, as options, to see files as this storage does. */
  private static Map<String, String> readerOptions(Storage storage, SparkContext context) {
    Map<String, String> options = new HashMap<>();
    for (Map.Entry<String, String> setting : storage.configuration()) {
      if (!setting.getKey().startsWith("spark.")
          && !setting.getValue().equals(context.hadoopConfiguration().getRaw(setting.getKey()))) {
        options.put(setting.getKey(), setting.getValue());
      }
    }
    return options;
  }
}
