package org.taxidispatch.jobs.outputs.query;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.parquet.Table;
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
        known(table)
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

  /** Empty for a name that this release does not write. */
  static Optional<Table<?>> known(String table) {
    return Catalog.ALL.stream().filter(known -> known.name().equals(table)).findFirst();
  }

  static String nearest(String typed, Collection<String> names) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    return names.stream().min(Comparator.comparingInt(name -> edits.apply(typed, name))).orElse("");
  }

  /** Changes none of the session's settings, since the session may be someone else's. */
  public static Dataset<Row> open(SparkSession spark, Snapshot snapshot, String table) {
    require(snapshot, table);
    return OpenRun.frame(spark, new StoreTable(spark, snapshot, table));
  }
}
