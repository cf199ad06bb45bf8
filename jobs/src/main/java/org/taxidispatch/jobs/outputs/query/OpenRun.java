package org.taxidispatch.jobs.outputs.query;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;

/**
 * Shows Spark a run that this program has opened already. Spark makes its catalogs and sources from
 * a class name and some text, so the run waits for them in the calling thread. That also keeps the
 * storage's keys out of the session's settings.
 */
final class OpenRun {
  private static final String CATALOG = "dispatch";
  private static final ThreadLocal<Tables> TABLES = new ThreadLocal<>();
  private static final ThreadLocal<StoreTable> TABLE = new ThreadLocal<>();

  private record Tables(Store store, Snapshot current) {}

  private OpenRun() {}

  /** Makes the run's tables those that a session's statements name. */
  static void use(SparkSession spark, Store store, Snapshot current) {
    spark.conf().set("spark.sql.catalog." + CATALOG, AsCatalog.class.getName());
    offering(TABLES, new Tables(store, current), () -> spark.sql("USE " + CATALOG));
  }

  /** One table, without any change to the session. */
  static Dataset<Row> frame(SparkSession spark, StoreTable table) {
    return offering(TABLE, table, () -> spark.read().format(AsSource.class.getName()).load());
  }

  private static <T> Dataset<Row> offering(
      ThreadLocal<T> slot, T value, Supplier<Dataset<Row>> work) {
    slot.set(value);
    try {
      return work.get();
    } finally {
      slot.remove();
    }
  }

  /** The catalog of {@code query}, which has no procedures. */
  public static final class AsCatalog extends ReadOnlyCatalog {
    private final Tables tables = Objects.requireNonNull(TABLES.get());

    @Override
    public void initialize(String name, CaseInsensitiveStringMap options) {}

    @Override
    public String name() {
      return CATALOG;
    }

    @Override
    protected Snapshot current() {
      return tables.current();
    }

    @Override
    protected Snapshot run(int number) {
      try {
        return tables.store().snapshot(tables.store().wholeRun(number));
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }
  }

  /** The source of one data frame. */
  public static final class AsSource implements TableProvider {
    private final StoreTable table = Objects.requireNonNull(TABLE.get());

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
      return table.schema();
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitions, Map<String, String> options) {
      return table;
    }
  }
}
