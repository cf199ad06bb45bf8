package org.taxidispatch.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/** DuckDB, as a reader that shares no code with ours. */
public final class Duck {
  private Duck() {}

  /** Rows over a store's views, with their values joined by commas. */
  public static List<String> rows(Path store, String sql) {
    try {
      return run(views(store), sql);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** A store's views, pointed at this folder wherever it was written. */
  private static String views(Path store) throws IOException {
    String views = Files.readString(store.resolve("views.sql"));
    return views.replaceAll(
        "'(abfs|bucket|s3a|hdfs):.*(?=/tables/)", Matcher.quoteReplacement("'" + store));
  }

  public static String one(Path store, String sql) {
    return String.join("\n", rows(store, sql));
  }

  public static double number(Path store, String sql) {
    return Double.parseDouble(one(store, sql));
  }

  /** The rows of the last statement, if it has any. */
  public static List<String> run(String... statements) {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute("SET autoinstall_known_extensions = false");
      boolean hasRows = false;
      for (String sql : statements) {
        hasRows = statement.execute(sql);
      }
      List<String> rows = new ArrayList<>();
      ResultSet result = statement.getResultSet();
      while (hasRows && result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    } catch (SQLException fault) {
      throw new AssertionError(fault);
    }
  }

  /** A digest of a table's rows, in any order. */
  public static String digest(Path store, String table) {
    return one(store, "SELECT count(*), sum(hash(t)) FROM " + table + " t");
  }

  /** The digest of every table, but for the records of runs and nights and for times taken. */
  public static Map<String, String> digests(Path store) {
    return digests(store, "solve_ms$");
  }

  /** The same without the columns in whose names a pattern is found. */
  public static Map<String, String> digests(Path store, String leftOut) {
    String sql =
        rows(store, "SHOW TABLES").stream()
            .filter(table -> !table.matches("drift|nightly_metrics|runs|run_settings|.*_history"))
            .map(
                table ->
                    ("SELECT '%1$s', count(*), sum(hash(t)) FROM (SELECT COLUMNS(lambda"
                            + " c: NOT regexp_matches(c, '%2$s')) FROM %1$s) t")
                        .formatted(table, leftOut))
            .collect(Collectors.joining(" UNION ALL "));
    Map<String, String> digests = new TreeMap<>();
    rows(store, sql).forEach(row -> digests.put(row.split(",", 2)[0], row.split(",", 2)[1]));
    return digests;
  }
}
