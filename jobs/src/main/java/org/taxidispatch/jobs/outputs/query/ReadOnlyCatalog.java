package org.taxidispatch.jobs.outputs.query;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException;
import org.apache.spark.sql.catalyst.analysis.NoSuchNamespaceException;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.NamespaceChange;
import org.apache.spark.sql.connector.catalog.SupportsNamespaces;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.connector.catalog.TableWritePrivilege;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.StructType;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.store.Snapshot;

/** A store's tables as a catalog of Spark's. They stand at its top, in no namespace. */
public abstract class ReadOnlyCatalog implements TableCatalog, SupportsNamespaces, FunctionCatalog {
  /** The namespace of the procedures. */
  public static final String SYSTEM = "system";

  /** The run that a statement sees, unless it names another. */
  protected abstract Snapshot current();

  /** The run of a number. */
  protected abstract Snapshot run(int number);

  static InputException refusal() {
    return new InputException(
        "A store is read-only in SQL: only its stages change it. Run a stage, `rollback` or"
            + " `prune`, or copy the table into another catalog and change it there.");
  }

  @Override
  public Identifier[] listTables(String[] namespace) throws NoSuchNamespaceException {
    loadNamespaceMetadata(namespace);
    return namespace.length > 0
        ? new Identifier[0]
        : TableFrames.names(current()).stream()
            .sorted()
            .map(table -> Identifier.of(namespace, table))
            .toArray(Identifier[]::new);
  }

  @Override
  public Table loadTable(Identifier table) throws NoSuchTableException {
    if (table.namespace().length == 0) {
      Snapshot snapshot = current();
      if (TableFrames.names(snapshot).contains(nameOf(table))) {
        return new StoreTable(SparkSession.active(), snapshot, nameOf(table));
      }
    }
    throw new NoSuchTableException(table);
  }

  @Override
  public Table loadTable(Identifier table, String version) throws NoSuchTableException {
    if (table.namespace().length > 0) {
      throw new NoSuchTableException(table);
    }
    if (!version.matches("\\d{1,9}")) {
      throw new InputException(
          "VERSION AS OF takes the number of a run, and not '%s'; the table runs lists them."
              .formatted(version));
    }
    Snapshot snapshot = run(Integer.parseInt(version));
    TableFrames.require(snapshot, nameOf(table));
    return new StoreTable(SparkSession.active(), snapshot, nameOf(table));
  }

  @Override
  public Table loadTable(Identifier table, long timestampMicros) {
    throw new InputException(
        "A store is not read by time; find the run in the table runs, and give VERSION AS OF it.");
  }

  @Override
  public Table loadTable(Identifier table, Set<TableWritePrivilege> writes) {
    throw refusal();
  }

  private static String nameOf(Identifier table) {
    return table.name().toLowerCase(Locale.ROOT);
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 needs this method, and Spark 4 ends in it.
  public Table createTable(
      Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
    throw refusal();
  }

  @Override
  public Table alterTable(Identifier table, TableChange... changes) {
    throw refusal();
  }

  @Override
  public boolean dropTable(Identifier table) {
    throw refusal();
  }

  @Override
  public boolean purgeTable(Identifier table) {
    throw refusal();
  }

  @Override
  public void renameTable(Identifier from, Identifier to) {
    throw refusal();
  }

  @Override
  public String[][] listNamespaces() {
    return new String[][] {{SYSTEM}};
  }

  @Override
  public String[][] listNamespaces(String[] parent) throws NoSuchNamespaceException {
    loadNamespaceMetadata(parent);
    return parent.length == 0 ? listNamespaces() : new String[0][];
  }

  @Override
  public Map<String, String> loadNamespaceMetadata(String[] namespace)
      throws NoSuchNamespaceException {
    if (namespace.length > 0 && !Arrays.equals(namespace, new String[] {SYSTEM})) {
      throw new NoSuchNamespaceException(namespace);
    }
    return Map.of();
  }

  @Override
  public void createNamespace(String[] namespace, Map<String, String> metadata) {
    throw refusal();
  }

  @Override
  public void alterNamespace(String[] namespace, NamespaceChange... changes) {
    throw refusal();
  }

  @Override
  public boolean dropNamespace(String[] namespace, boolean cascade) {
    throw refusal();
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) {
    return new Identifier[0];
  }

  /** There are none. Without this, Spark blames the catalog for a misspelt function. */
  @Override
  public UnboundFunction loadFunction(Identifier function) throws NoSuchFunctionException {
    throw new NoSuchFunctionException(function);
  }
}
