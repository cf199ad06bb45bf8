package org.taxidispatch.jobs.runtime.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;

/** A Parquet file being written, as parquet-java's column writers for one row group at a time. */
// These constructors are the ones that the Parquet of every supported Spark has.
@SuppressWarnings("deprecation")
final class RowGroups implements Closeable {
  private static final int GROUP_BYTES = 16 << 20;

  /**
   * A column keeps its dictionary only if that pays on the first page, so a page must be long
   * enough for a city's vehicle ids to repeat.
   */
  private static final int PAGE_ROWS = 40_000;

  private static final Set<Column.Kind> PLAIN_KINDS =
      EnumSet.of(
          Column.Kind.TIMESTAMP,
          Column.Kind.DOUBLE,
          Column.Kind.DOUBLE_LIST,
          Column.Kind.BIGINT_LIST);

  /** Keeps outlines and examples out of the footer. */
  private static final int STATISTICS_BYTES = 64;

  private final ZstdPages compressor = new ZstdPages();
  private final MessageType schema;
  private final ParquetProperties properties;
  private final NullPages nulls;
  private final StreamOutput output;
  private final ParquetFileWriter file;
  private ColumnChunkPageWriteStore pages;
  private ColumnChunk[] columns;
  private long groupRows;

  RowGroups(String name, List<Column> declared, OutputStream stream) throws IOException {
    schema = new MessageType(name, declared.stream().map(Column::parquetType).toList());
    properties = properties(declared, schema);
    nulls = new NullPages(properties);
    output = new StreamOutput(stream);
    file =
        new ParquetFileWriter(
            output,
            schema,
            ParquetFileWriter.Mode.CREATE,
            GROUP_BYTES,
            0,
            STATISTICS_BYTES,
            STATISTICS_BYTES,
            true);
    file.start();
    pages = newPages();
    columns = newColumns();
  }

  private static ParquetProperties properties(List<Column> declared, MessageType schema) {
    ParquetProperties.Builder builder =
        ParquetProperties.builder().withPageRowCountLimit(PAGE_ROWS);
    for (int i = 0; i < declared.size(); i++) {
      // Times and measurements seldom repeat, so looking them up costs more than it saves.
      builder.withDictionaryEncoding(
          String.join(".", schema.getColumns().get(i).getPath()),
          !PLAIN_KINDS.contains(declared.get(i).kind()));
    }
    try {
      // Histograms of levels cost time for every value, and no filter uses them.
      builder.withSizeStatisticsEnabled(false);
    } catch (NoSuchMethodError olderParquet) {
      // Spark 3.5's Parquet does not keep them.
    }
    return builder.build();
  }

  private ColumnChunkPageWriteStore newPages() {
    return new ColumnChunkPageWriteStore(
        compressor, schema, properties.getAllocator(), STATISTICS_BYTES, true);
  }

  private ColumnChunk[] newColumns() {
    return schema.getFields().stream()
        .map(field -> new ColumnChunk(field, properties, pages))
        .toArray(ColumnChunk[]::new);
  }

  /** A column of the present row group. */
  ColumnChunk column(int index) {
    return columns[index];
  }

  /** Counts rows that every column has been given. */
  void endRows(int count) {
    groupRows += count;
  }

  boolean isFull() {
    return Arrays.stream(columns).mapToLong(ColumnChunk::bufferedBytes).sum() >= GROUP_BYTES;
  }

  /** Writes the present row group out. Its columns cannot be used afterwards. */
  void nextGroup() throws IOException {
    flush();
    pages = newPages();
    columns = newColumns();
  }

  long bytes() {
    return output.getPos();
  }

  @Override
  public void close() throws IOException {
    try (output) {
      flush();
      file.end(Map.of());
    }
  }

  private void flush() throws IOException {
    if (groupRows > 0) {
      file.startBlock(groupRows);
      groupRows = 0;
      for (ColumnChunk column : columns) {
        column.finish(nulls);
      }
      pages.flushToFileWriter(file);
      file.endBlock();
    }
    Arrays.stream(columns).forEach(ColumnChunk::close);
  }
}
