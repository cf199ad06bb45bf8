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
import java.util.StringJoiner;

/** DuckDB, as a reader that shares no code with ours. */
public final class Duck {
  private Duck() {}

  /** Rows over a store's views, with their values joined by commas. */
  public static List<String> rows(Path store, String sql) {
    try {
      return run(Files.readString(store.resolve("views.sql")), sql);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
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
}
