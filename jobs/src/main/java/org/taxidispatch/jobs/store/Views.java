package org.taxidispatch.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.runtime.files.Storage;

/**
 * The file {@code views.sql}. It also names the current run, so that one write switches every
 * reader.
 */
public final class Views {
  public static final String FILE = "views.sql";
  private static final Pattern RUN = Pattern.compile("^-- run (\\d{1,9})\\b");

  private Views() {}

  public static String sql(Path root, Manifest manifest) {
    StringBuilder sql =
        new StringBuilder(
            "-- run "
                + manifest.run()
                + ", store format "
                + manifest.format()
                + ". In DuckDB: .read views.sql\n");
    manifest
        .publicTables()
        .forEach(
            (table, files) ->
                sql.append("CREATE OR REPLACE VIEW ")
                    .append(table)
                    .append(" AS SELECT * FROM read_parquet([\n")
                    .append(
                        files.stream()
                            .map(file -> "  " + literal(Storage.name(new Path(root, file.path()))))
                            .collect(Collectors.joining(",\n")))
                    .append("\n], hive_partitioning = false);\n"));
    return sql.toString();
  }

  static OptionalInt run(byte[] sql) {
    Matcher matcher = RUN.matcher(new String(sql, UTF_8));
    return matcher.find()
        ? OptionalInt.of(Integer.parseInt(matcher.group(1)))
        : OptionalInt.empty();
  }

  /** DuckDB takes each path as a glob, inside an SQL string. */
  private static String literal(String path) {
    return "'" + path.replaceAll("[\\[*?]", "[$0]").replace("'", "''") + "'";
  }
}
