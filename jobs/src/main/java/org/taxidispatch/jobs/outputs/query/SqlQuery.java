package org.taxidispatch.jobs.outputs.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.tables.Catalog;

/** Runs one statement of Spark SQL, and hands over its rows. */
public final class SqlQuery {
  private static final Pattern LOOKS_ONLY =
      Pattern.compile("(?is)\\s*(show\\s+tables|desc(ribe)?\\s+(table\\s+)?\\w+)\\s*");
  private static final Pattern CALLS_JAVA =
      Pattern.compile("(?i)\\b(try_reflect|reflect|java_method|identifier)\\b[`\\s]*[(/-]");

  private SqlQuery() {}

  public static void run(
      Cluster cluster, Store store, Manifest run, String statement, RowSink out) {
    String sql =
        statement
            .strip()
            .replaceAll(";+$", "")
            .replaceAll("(?i)^show\\s+views\\s*$", "SHOW TABLES");
    SparkSession spark =
        SparkSession.builder().sparkContext(cluster.context().sc()).getOrCreate().newSession();
    spark.conf().set("spark.sql.ansi.enabled", "true");
    spark.conf().set("spark.sql.session.timeZone", "UTC");
    spark.conf().set("spark.sql.datetime.java8API.enabled", "true");
    spark.conf().set("spark.sql.runSQLOnFiles", "false");
    Snapshot snapshot = store.snapshot(run);
    try {
      requireReadOnly(spark, sql);
      cluster.enter("query");
      OpenRun.use(spark, store, snapshot);
      cluster.runNamed("Answering", () -> print(spark.sql(sql), out));
    } catch (InputException refused) {
      throw refused;
    } catch (Exception fault) {
      throw explain(fault, snapshot, sql);
    }
  }

  private static void requireReadOnly(SparkSession spark, String sql) throws Exception {
    if (LOOKS_ONLY.matcher(sql).matches()) {
      return;
    }
    // Parsed as a general statement first, so that a typing error in a query is not reported as an
    // attempt to write.
    spark.sessionState().sqlParser().parsePlan(sql);
    InputException refusal =
        new InputException("query only reads; give one SELECT, SHOW TABLES or DESCRIBE.");
    try {
      spark.sessionState().sqlParser().parseQuery(sql);
    } catch (Exception notQuery) {
      throw refusal;
    }
    if (CALLS_JAVA.matcher(sql).find()) {
      throw refusal;
    }
  }

  private static void print(Dataset<Row> result, RowSink out) {
    Iterator<Row> rows = result.toLocalIterator();
    // Asked before the header is printed, so that a query that fails prints nothing.
    boolean more = rows.hasNext();
    out.columns(Arrays.asList(result.columns()));
    for (; more; more = rows.hasNext()) {
      Row row = rows.next();
      List<@Nullable Object> values = new ArrayList<>();
      for (int i = 0; i < row.size(); i++) {
        values.add(row.get(i) instanceof scala.collection.Seq<?> ? row.getList(i) : row.get(i));
      }
      out.row(values);
    }
    out.end();
  }

  /** The columns of the tables that a statement mentions. */
  private static List<String> columnsIn(String sql) {
    Set<String> words = Set.copyOf(Arrays.asList(sql.toLowerCase(Locale.ROOT).split("\\W+")));
    return Catalog.ALL.stream()
        .filter(table -> words.contains(table.name()))
        .flatMap(table -> table.columns().stream())
        .map(Column::name)
        .toList();
  }

  /** The last part of a name that Spark could not find. */
  private static String missing(SparkThrowable fault, String parameter) {
    return fault
        .getMessageParameters()
        .getOrDefault(parameter, "")
        .replaceAll(".*`([^`]*)`$", "$1")
        .toLowerCase(Locale.ROOT);
  }

  private static RuntimeException explain(Exception fault, Snapshot snapshot, String sql) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      // These classes of SQL state are the statement's faults: syntax, names, types and data.
      if (cause instanceof SparkThrowable known
          && String.valueOf(known.getSqlState()).matches("(42|22|21|0A).*")) {
        String message = String.valueOf(cause.getMessage()).strip().lines().findFirst().orElse("");
        if (message.contains("TABLE_OR_VIEW_NOT_FOUND")) {
          TableFrames.require(snapshot, missing(known, "relationName"));
        }
        String column = missing(known, "objectName");
        List<String> columns = columnsIn(sql);
        if (message.contains("UNRESOLVED_COLUMN")
            && !columns.isEmpty()
            && !columns.contains(column)) {
          return new InputException(
              "There is no column '%s'. Did you mean %s? docs/tables.md lists them all."
                  .formatted(column, TableFrames.nearest(column, columns)),
              fault);
        }
        return new InputException("The query failed: " + message, fault);
      }
    }
    return new IllegalStateException(fault);
  }
}
