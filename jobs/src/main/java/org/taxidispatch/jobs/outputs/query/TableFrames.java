package org.taxidispatch.jobs.outputs.query;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.parquet.Column;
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

  /**
   * Fails unless a run has a table, and then names the command that makes it or the table that was
   * probably meant.
   */
  public static void require(Snapshot snapshot, String table) {
    List<String> names = names(snapshot);
    if (names.contains(table)) {
      return;
    }
    String remedy =
        Catalog.ALL.stream()
            .filter(known -> known.name().equals(table))
            .findFirst()
            .map(
                known ->
                    "Run `"
                        + known.command()
                        + "` on it first."
                        + (names.contains(table + "_history")
                            ? " Earlier rows are in " + table + "_history."
                            : ""))
            .orElseGet(() -> "Did you mean " + nearest(table, names) + "?");
    throw new InputException(
        "The store %s has no table '%s'. %s The tables are %s."
            .formatted(
                Storage.display(snapshot.files().root()), table, remedy, String.join(", ", names)));
  }

  static String nearest(String typed, Collection<String> names) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    return names.stream().min(Comparator.comparingInt(name -> edits.apply(typed, name))).orElse("");
  }

  /** Changes none of the session's settings, since the session may be someone else's. */
  public static Dataset<Row> open(SparkSession spark, Snapshot snapshot, String table) {
    require(snapshot, table);
    List<DataFile> files = snapshot.tables().getOrDefault(table, List.of());
    Map<String, String> options = readerOptions(snapshot.files().storage(), spark.sparkContext());
    // A cluster that sets these would turn a storage fault into an answer with rows missing.
    options.put("ignoreCorruptFiles", "false");
    options.put("ignoreMissingFiles", "false");
    if (!files.stream().allMatch(DataFile::hasStatistics)) {
      // Such files may have page indexes that hide every row from a filter.
      options.put("parquet.filter.columnindex.enabled", "false");
    }
    String[] paths =
        files.stream()
            .map(file -> notGlob(new Path(snapshot.files().root(), file.path())))
            .toArray(String[]::new);
    DataFrameReader reader = spark.read().options(options);
    // A session that does not infer TIMESTAMP_NTZ would take wall clocks for instants, and shift
    // them.
    Catalog.ALL.stream()
        .filter(known -> known.name().equals(table))
        .findFirst()
        .ifPresent(known -> reader.schema(schema(known)));
    return reader.parquet(paths);
  }

  private static String schema(Table<?> table) {
    return table.columns().stream()
        .map(column -> "`" + column.name() + "` " + sparkType(column.kind()))
        .collect(Collectors.joining(", "));
  }

  private static String sparkType(Column.Kind kind) {
    return switch (kind) {
      case BOOLEAN, INTEGER, BIGINT, DOUBLE, DATE -> kind.name();
      case VARCHAR -> "STRING";
      case TIMESTAMP -> "TIMESTAMP_NTZ";
      case INTEGER_LIST, BIGINT_LIST, DOUBLE_LIST -> "ARRAY<" + kind.name().replace("_LIST", ">");
    };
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
