package org.taxidispatch.jobs.outputs.query;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.outputs.csv.CsvOutput;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.store.Snapshot;

/** Runs one statement of Spark SQL, and prints its rows as CSV. */
public final class SqlQuery {
  private static final Pattern LOOKS_ONLY =
      Pattern.compile("(?is)\\s*(show\\s+(tables|views)|desc(ribe)?\\s+(table\\s+)?\\w+)\\s*");
  private static final Pattern CALLS_JAVA =
      Pattern.compile("(?i)\\b(try_reflect|reflect|java_method|identifier)\\b[`\\s]*[(/-]");

  private SqlQuery() {}

  public static void run(Cluster cluster, Snapshot snapshot, String statement, PrintStream out) {
    String sql = statement.strip().replaceAll(";+$", "");
    SparkSession spark =
        SparkSession.builder().sparkContext(cluster.context().sc()).getOrCreate().newSession();
    spark.conf().set("spark.sql.ansi.enabled", "true");
    spark.conf().set("spark.sql.session.timeZone", "UTC");
    spark.conf().set("spark.sql.datetime.java8API.enabled", "true");
    spark.conf().set("spark.sql.runSQLOnFiles", "false");
    List<String> tables = TableFrames.names(snapshot);
    try {
      requireReadOnly(spark, sql);
      String lowerCase = sql.toLowerCase(Locale.ROOT);

      cluster.enter("query");
      for (String table : tables) {
        if (lowerCase.contains(table) || lowerCase.startsWith("show")) {
          cluster
              .named("Opening " + table, () -> TableFrames.open(spark, snapshot, table))
              .createOrReplaceTempView(table);
        }
      }
      cluster.runNamed("Answering", () -> print(spark.sql(sql), out));
    } catch (InputException refused) {
      throw refused;
    } catch (Exception fault) {
      throw explain(fault, tables);
    }
  }

  private static void requireReadOnly(SparkSession spark, String sql) throws Exception {
    if (LOOKS_ONLY.matcher(sql).matches()) {
      return;
    }
    // Parsed as any statement first, so that a slip in a query is not mistaken for a write.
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

  private static void print(Dataset<Row> result, PrintStream out) {
    Iterator<Row> rows = result.toLocalIterator();
    // Asked before the header is printed, so that a query that fails prints nothing.
    boolean more = rows.hasNext();
    CsvOutput csv = new CsvOutput(out);
    csv.row(Arrays.asList(result.columns()));
    for (; more; more = rows.hasNext()) {
      Row row = rows.next();
      csv.row(
          IntStream.range(0, row.size())
              .mapToObj(
                  i ->
                      row.get(i) instanceof scala.collection.Seq<?> list
                          ? list.mkString("[", ", ", "]")
                          : row.get(i))
              .toList());
    }
    csv.flush();
  }

  private static RuntimeException explain(Exception fault, List<String> tables) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      // These classes of SQL state are the statement's faults: syntax, names, types and data.
      if (cause instanceof SparkThrowable known
          && String.valueOf(known.getSqlState()).matches("(42|22|21|0A).*")) {
        String message = String.valueOf(cause.getMessage()).strip().lines().findFirst().orElse("");
        return new InputException(
            message.contains("TABLE_OR_VIEW_NOT_FOUND")
                ? message.replaceAll(" Verify.*", "")
                    + " The tables are "
                    + String.join(", ", tables)
                    + "."
                : "The query failed: " + message,
            fault);
      }
    }
    return new IllegalStateException(fault);
  }
}
