package org.taxidispatch.jobs.outputs.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.outputs.query.TableFrames;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.spark.Catalogs;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Tables in a database of Spark's catalog. Each is created once and then overwritten, which keeps
 * its grants, and is one commit in Iceberg and Delta.
 *
 * @param database its name's parts, each quoted
 */
record CatalogExport(
    Cluster cluster, SparkSession spark, String target, String database, String provider) {
  /**
   * A table's property that marks it as an export's, and names the files that it was last filled
   * from.
   */
  private static final String FILLED_FROM = "dispatch.export";

  private static final Pattern PART = Pattern.compile("\\w+|`(?:[^`]|``)+`");

  private static final String SESSION_CATALOG = "spark_catalog";

  static CatalogExport into(Cluster cluster, String target, String provider) {
    List<String> parts = parts(target);
    SparkSession spark = cluster.session();
    boolean named =
        !parts.get(0).equals(SESSION_CATALOG)
            && spark.conf().contains("spark.sql.catalog." + parts.get(0));
    boolean ofSession =
        !named
            && (parts.get(0).equals(SESSION_CATALOG)
                || spark.catalog().currentCatalog().equals(SESSION_CATALOG));
    if (ofSession
        && !cluster.isBorrowed()
        && spark.conf().get("spark.sql.catalogImplementation").equals("in-memory")) {
      throw new InputException(
          ("No catalog is configured for %s, and Spark's own would"
                  + " forget the tables when this command ends; %s.")
              .formatted(target, Catalogs.HOW_TO_CONFIGURE));
    }
    return new CatalogExport(
        cluster,
        spark,
        target,
        parts.stream().map(CatalogExport::quoted).collect(Collectors.joining(".")),
        provider);
  }

  /** Returns the names of the tables that changed. Every table is checked before any is touched. */
  List<String> run(Snapshot snapshot, List<Table<?>> tables) {
    Catalogs.reaching(
        target,
        () ->
            spark.catalog().databaseExists(database)
                || spark.sql("CREATE NAMESPACE IF NOT EXISTS " + database).isEmpty());
    Map<String, String> filledFrom = new HashMap<>();
    for (Table<?> table : tables) {
      if (spark.catalog().tableExists(nameOf(table))) {
        filledFrom.put(table.name(), requireOurs(table));
      }
    }
    List<String> changed = new ArrayList<>();
    for (Table<?> table : tables) {
      String files =
          DigestUtils.sha256Hex(
              snapshot.filesOf(table).stream()
                  .map(DataFile::path)
                  .collect(Collectors.joining("\n")));
      if (!files.equals(filledFrom.get(table.name()))) {
        cluster.runNamed(
            "Exporting " + table.name(),
            () ->
                fill(
                    table,
                    TableFrames.open(spark, snapshot, table.name()),
                    filledFrom.containsKey(table.name()),
                    files));
        changed.add(table.name());
      }
    }
    return changed;
  }

  private String requireOurs(Table<?> table) {
    for (Row property : spark.sql("SHOW TBLPROPERTIES " + nameOf(table)).collectAsList()) {
      if (property.getString(0).equals(FILLED_FROM)) {
        return property.getString(1);
      }
    }
    throw new InputException(
        ("%s has a table %s that was not written by an export, so nothing"
                + " was exported; rename it, or export to another database.")
            .formatted(target, table.name()));
  }

  private void fill(Table<?> table, Dataset<Row> rows, boolean exists, String files) {
    String name = nameOf(table);
    // A later release may add a column.
    if (!exists || !Arrays.equals(spark.table(name).columns(), rows.columns())) {
      spark.sql("DROP TABLE IF EXISTS " + name);
      String create =
          "CREATE TABLE %s (%s) USING %s COMMENT %s TBLPROPERTIES ('%s' = 'nothing')"
              .formatted(
                  name,
                  columns(table, rows.schema()),
                  provider,
                  literal("One row per " + table.grain() + "."),
                  FILLED_FROM);
      Catalogs.reaching(target, () -> spark.sql(create));
    }
    rows.write().mode("overwrite").insertInto(name);
    spark.sql("ALTER TABLE %s SET TBLPROPERTIES ('%s' = '%s')".formatted(name, FILLED_FROM, files));
  }

  private static String columns(Table<?> table, StructType schema) {
    Map<String, Column> described =
        table.columns().stream().collect(Collectors.toMap(Column::name, column -> column));
    StringJoiner columns = new StringJoiner(", ");
    for (StructField field : schema.fields()) {
      Column column = Objects.requireNonNull(described.get(field.name()));
      String comment =
          column.meaning() + (column.unit().isEmpty() ? "" : " Unit: " + column.unit() + ".");
      columns.add(
          quoted(field.name()) + " " + field.dataType().sql() + " COMMENT " + literal(comment));
    }
    return columns.toString();
  }

  private String nameOf(Table<?> table) {
    return database + "." + quoted(table.name());
  }

  /**
   * The parts of a database's name. They are quoted again before use, so nothing but a name gets
   * into a statement.
   */
  static List<String> parts(String target) {
    String name = target.substring(InputFile.TABLE_PREFIX.length()).strip();
    if (!name.matches("(?:%1$s)(?:\\.(?:%1$s))*".formatted(PART.pattern()))) {
      throw new InputException(
          "'"
              + target
              + "' names no database; write table:DATABASE or table:CATALOG.DATABASE, with"
              + " backticks round any part that has other characters than letters, digits and"
              + " underscores.");
    }
    return PART.matcher(name)
        .results()
        .map(part -> part.group().replaceAll("^`(.*)`$", "$1").replace("``", "`"))
        .toList();
  }

  private static String quoted(String part) {
    return "`" + part.replace("`", "``") + "`";
  }

  private static String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
