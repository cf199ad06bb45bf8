package org.taxidispatch.jobs.outputs.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TruncatableTable;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.parquet.ParquetDataSourceV2;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * One table of one run. Every read of a store from Spark comes here, and is handed to Spark's own
 * Parquet reader.
 */
final class StoreTable implements SupportsRead, TruncatableTable {
  private final String name;
  private final Optional<Table<?>> known;
  private final List<Path> paths;
  private final CaseInsensitiveStringMap options;
  private @Nullable SupportsRead parquet;

  StoreTable(SparkSession spark, Snapshot snapshot, String name) {
    this.name = name;
    known = TableFrames.known(name);
    List<DataFile> files = snapshot.tables().getOrDefault(name, List.of());
    paths = files.stream().map(file -> new Path(snapshot.files().root(), file.path())).toList();
    Map<String, String> reader = storageOptions(spark, snapshot);
    // A cluster that sets these would turn a storage fault into an answer with rows missing.
    reader.put("ignoreCorruptFiles", "false");
    reader.put("ignoreMissingFiles", "false");
    if (!files.stream().allMatch(DataFile::hasStatistics)) {
      // Such files may have page indexes that hide every row from a filter.
      reader.put("parquet.filter.columnindex.enabled", "false");
    }
    options = new CaseInsensitiveStringMap(reader);
  }

  @Override
  public String name() {
    return name;
  }

  /**
   * The declared columns, since a session that does not infer TIMESTAMP_NTZ would take wall clocks
   * for instants, and shift them. Only a table of another release is described by its files.
   */
  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 needs this method.
  public StructType schema() {
    return known.map(StoreTable::described).orElseGet(() -> parquet().schema());
  }

  @Override
  public Map<String, String> properties() {
    return known
        .map(table -> Map.of(TableCatalog.PROP_COMMENT, "One row per " + table.grain() + "."))
        .orElse(Map.of());
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  /** A reader's own options are left out, since they could switch off the guards. */
  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap ofReader) {
    return parquet().newScanBuilder(options);
  }

  @Override
  public boolean truncateTable() {
    throw ReadOnlyCatalog.refusal();
  }

  /** Spark finds a cached table by this. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoreTable table
        && name.equals(table.name)
        && paths.equals(table.paths);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, paths);
  }

  /** Made when it is first needed, so that describing a table looks up none of its files. */
  private synchronized SupportsRead parquet() {
    if (parquet == null) {
      ArrayNode globs = JsonNodeFactory.instance.arrayNode();
      paths.forEach(path -> globs.add(path.toString().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0")));
      Map<String, String> withPaths = new HashMap<>(options.asCaseSensitiveMap());
      withPaths.put("paths", globs.toString());
      CaseInsensitiveStringMap all = new CaseInsensitiveStringMap(withPaths);
      ParquetDataSourceV2 source = new ParquetDataSourceV2();
      parquet =
          (SupportsRead)
              (known.isPresent() ? source.getTable(all, schema()) : source.getTable(all));
    }
    return parquet;
  }

  /** With each column's meaning as its comment. */
  private static StructType described(Table<?> table) {
    StructType schema = new StructType();
    for (Column column : table.columns()) {
      String unit = column.unit().isEmpty() ? "" : " Unit: " + column.unit() + ".";
      schema = schema.add(column.name(), sparkType(column.kind()), true, column.meaning() + unit);
    }
    return schema;
  }

  private static DataType sparkType(Column.Kind kind) {
    return switch (kind) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INTEGER -> DataTypes.IntegerType;
      case BIGINT -> DataTypes.LongType;
      case DOUBLE -> DataTypes.DoubleType;
      case DATE -> DataTypes.DateType;
      case VARCHAR -> DataTypes.StringType;
      case TIMESTAMP -> DataTypes.TimestampNTZType;
      case INTEGER_LIST -> DataTypes.createArrayType(DataTypes.IntegerType);
      case BIGINT_LIST -> DataTypes.createArrayType(DataTypes.LongType);
      case DOUBLE_LIST -> DataTypes.createArrayType(DataTypes.DoubleType);
    };
  }

  /** What Spark's own readers must be told, as options, to see files as the store does. */
  private static Map<String, String> storageOptions(SparkSession spark, Snapshot snapshot) {
    Map<String, String> options = new HashMap<>();
    for (Map.Entry<String, String> setting : snapshot.files().storage().configuration()) {
      String ofContext = spark.sparkContext().hadoopConfiguration().getRaw(setting.getKey());
      if (!setting.getKey().startsWith("spark.") && !setting.getValue().equals(ofContext)) {
        options.put(setting.getKey(), setting.getValue());
      }
    }
    return options;
  }
}
