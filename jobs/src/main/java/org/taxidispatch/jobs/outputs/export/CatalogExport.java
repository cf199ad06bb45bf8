package org.taxidispatch.jobs.outputs.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.outputs.query.TableFrames;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.spark.Catalogs;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Tables in a database of Spark's catalog. Each is created once and then overwritten, which keeps
 * its grants. In Iceberg and Delta that is one commit, and so is a change of its columns.
 *
 * @param parts those of the database's name
 * @param inHive whether the tables are plain Parquet in a Hive metastore
 */
record CatalogExport(
    Cluster cluster,
    Listener listener,
    SparkSession spark,
    String target,
    List<String> parts,
    String provider,
    boolean inHive) {
  /**
   * A table's property that marks it as an export's, and names the files that it was last filled
   * from.
   */
  private static final String FILLED_FROM = "dispatch.export";

  /** A property of the tables that {@link HiveColumns} has recorded. */
  private static final String READABLE_IN_HIVE = "dispatch.hive-columns";

  private static final Pattern PART = Pattern.compile("\\w+|`(?:[^`]|``)+`");

  private static final String SESSION_CATALOG = "spark_catalog";

  static CatalogExport into(Cluster cluster, Listener listener, String target, String provider) {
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
    String catalog = named ? parts.get(0) : spark.catalog().currentCatalog();
    if (!ofSession
        && spark.conf().get("spark.sql.catalog." + catalog, "").contains("JDBCTableCatalog")) {
      throw new InputException(
          ("%s is a JDBC catalog, which cannot hold the tables' lists and properties. Export to"
                  + " Iceberg, Delta or Hive, or to a folder with --format csv and load that.")
              .formatted(target));
    }
    boolean inHive =
        ofSession
            && provider.equalsIgnoreCase("parquet")
            && spark.conf().get("spark.sql.catalogImplementation").equals("hive");
    return new CatalogExport(cluster, listener, spark, target, parts, provider, inHive);
  }

  private String database() {
    return parts.stream().map(CatalogExport::quoted).collect(Collectors.joining("."));
  }

  /** Returns the names of the tables that changed. Every table is checked before any is touched. */
  List<String> run(Snapshot snapshot, List<Table<?>> tables) {
    Catalogs.reaching(
        target,
        () ->
            spark.catalog().databaseExists(database())
                || spark.sql("CREATE NAMESPACE IF NOT EXISTS " + database()).isEmpty());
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

  private Optional<String> property(Table<?> table, String key) {
    return spark.sql("SHOW TBLPROPERTIES " + nameOf(table)).collectAsList().stream()
        .filter(row -> row.getString(0).equals(key))
        .findFirst()
        .map(row -> row.getString(1));
  }

  /**
   * Refuses a table that no export made, and otherwise returns the files that it was last filled
   * from.
   */
  private String requireOurs(Table<?> table) {
    Optional<String> files = property(table, FILLED_FROM);
    if (files.isPresent()) {
      return isHiddenFromHive(table) ? "" : files.get();
    }
    throw new InputException(
        ("%s has a table %s that was not written by an export, so nothing"
                + " was exported; rename it, or export to another database.")
            .formatted(target, table.name()));
  }

  private void fill(Table<?> table, Dataset<Row> rows, boolean exists, String files) {
    String name = nameOf(table);
    // A later release may add a column.
    boolean outdated =
        exists
            && (!Arrays.equals(spark.table(name).columns(), rows.columns())
                || isHiddenFromHive(table));
    StructType schema = rows.schema();
    if (outdated && !inHive && replace(table, rows, files)) {
      return;
    }
    if (outdated || !exists) {
      create(table, schema);
    }
    rows.write().mode("overwrite").insertInto(name);
    setProperty(table, FILLED_FROM, files);
  }

  /** False if the catalog cannot replace a table. */
  private boolean replace(Table<?> table, Dataset<Row> rows, String files) {
    String view = "dispatch_export_" + UUID.randomUUID().toString().replace('-', '_');
    rows.createOrReplaceTempView(view);
    try {
      spark.sql(
          "REPLACE TABLE %s %s AS SELECT * FROM %s"
              .formatted(nameOf(table), clauses(table, files), view));
      return true;
    } catch (Exception fault) {
      String complaint =
          fault instanceof AnalysisException ? String.valueOf(fault.getMessage()) : "";
      if (provider.equalsIgnoreCase("delta") && complaint.contains("truncate")) {
        overwriteInDelta(table, rows, files);
        return true;
      }
      if (complaint.contains("REPLACE TABLE")) {
        return false;
      }
      throw fault;
    } finally {
      spark.catalog().dropTempView(view);
    }
  }

  /**
   * Delta 3.3 cannot replace a table under the later releases of Spark 3.5, but this is one commit
   * too.
   */
  private void overwriteInDelta(Table<?> table, Dataset<Row> rows, String files) {
    String location =
        spark.sql("DESCRIBE DETAIL " + nameOf(table)).collectAsList().get(0).getAs("location");
    rows.write().format("delta").mode("overwrite").option("overwriteSchema", "true").save(location);
    spark.catalog().refreshTable(nameOf(table));
    setProperty(table, FILLED_FROM, files);
  }

  private void create(Table<?> table, StructType schema) {
    if (!needsHiveColumns(table)) {
      create(table, schema, DataType::sql);
      return;
    }
    create(table, schema, HiveColumns::declared);
    try {
      HiveColumns.keepTypesForSpark(spark, parts.get(parts.size() - 1), table.name(), schema);
      spark.catalog().refreshTable(nameOf(table));
    } catch (ReflectiveOperationException otherSpark) {
      listener.warn(
          ("This Spark cannot record the columns of %s in the metastore, so only Spark can read it."
                  + " Export to a folder for other tools.")
              .formatted(nameOf(table)));
      create(table, schema, DataType::sql);
      return;
    }
    setProperty(table, READABLE_IN_HIVE, "true");
  }

  private void create(Table<?> table, StructType schema, Function<DataType, String> typeName) {
    String columns =
        Arrays.stream(schema.fields())
            .map(
                field ->
                    "%s %s COMMENT %s"
                        .formatted(
                            quoted(field.name()),
                            typeName.apply(field.dataType()),
                            literal(field.getComment().get())))
            .collect(Collectors.joining(", "));
    spark.sql("DROP TABLE IF EXISTS " + nameOf(table));
    Catalogs.reaching(
        target,
        () ->
            spark.sql(
                "CREATE TABLE %s (%s) %s"
                    .formatted(nameOf(table), columns, clauses(table, "nothing"))));
  }

  private String clauses(Table<?> table, String files) {
    return "USING %s COMMENT %s TBLPROPERTIES ('%s' = '%s')"
        .formatted(provider, literal("One row per " + table.grain() + "."), FILLED_FROM, files);
  }

  private void setProperty(Table<?> table, String key, String value) {
    spark.sql(
        "ALTER TABLE %s SET TBLPROPERTIES ('%s' = '%s')".formatted(nameOf(table), key, value));
  }

  private boolean needsHiveColumns(Table<?> table) {
    return inHive
        && table.columns().stream().anyMatch(column -> column.kind() == Column.Kind.TIMESTAMP);
  }

  private boolean isHiddenFromHive(Table<?> table) {
    return needsHiveColumns(table) && property(table, READABLE_IN_HIVE).isEmpty();
  }

  private String nameOf(Table<?> table) {
    return database() + "." + quoted(table.name());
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
