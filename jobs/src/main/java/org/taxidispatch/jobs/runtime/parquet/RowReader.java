package org.taxidispatch.jobs.runtime.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.VersionParser;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.statistics.LongStatistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.runtime.files.Storage;

/** Reads a Parquet file row by row. Ask for the cells first; only their columns are read. */
public final class RowReader implements Closeable {
  private final ParquetFileReader file;
  private final MessageType schema;
  private final Map<String, Cell> requested = new LinkedHashMap<>();
  private Cell[] cells = {};
  private Predicate<BlockMetaData> wantedGroups = group -> true;
  private int groupsPassed;
  private long rowsToGroupEnd;
  private long rowsLeft;

  public RowReader(Storage storage, Path path, long bytes) throws IOException {
    this(storage, path, bytes, 0, bytes);
  }

  /** Reads the row groups whose middle is in a range of bytes. */
  public RowReader(Storage storage, Path path, long bytes, long start, long end)
      throws IOException {
    file =
        new ParquetFileReader(
            new StreamInput(storage, path, bytes),
            HadoopReadOptions.builder(storage.configuration())
                .withRange(start, end)
                .usePageChecksumVerification(true)
                .build());
    schema = file.getFileMetaData().getSchema();
  }

  public List<String> columnNames() {
    return schema.getFields().stream().map(Type::getName).toList();
  }

  /** Whether the file has an index of its pages' least and greatest values. */
  public boolean hasPageIndex() {
    return file.getRowGroups().stream()
        .flatMap(group -> group.getColumns().stream())
        .anyMatch(column -> column.getColumnIndexReference() != null);
  }

  /** The names of the codecs that its columns are compressed with. */
  public List<String> codecs() {
    return file.getRowGroups().stream()
        .flatMap(group -> group.getColumns().stream())
        .map(column -> column.getCodec().name())
        .distinct()
        .toList();
  }

  /**
   * Passes over the row groups in which the range of a column of times, in seconds, is not wanted.
   */
  public void skipGroupsUnless(String timeColumn, BiPredicate<Long, Long> wanted) {
    wantedGroups =
        group -> {
          for (ColumnChunkMetaData column : group.getColumns()) {
            if (column.getPath().toDotString().equals(timeColumn)
                && column.getStatistics() instanceof LongStatistics range
                && range.hasNonNullValue()) {
              return wanted.test(
                  Math.floorDiv(range.getMin(), 1_000_000),
                  Math.floorDiv(range.getMax(), 1_000_000));
            }
          }
          return true;
        };
  }

  /** The number of the present row among those in the range, skipped ones included. */
  public long rowNumber() {
    return rowsToGroupEnd - rowsLeft - 1;
  }

  public boolean isScalar(String name) {
    return schema.getType(name).isPrimitive()
        && !schema.getType(name).isRepetition(Type.Repetition.REPEATED);
  }

  /** The cell of a column that the file must have. */
  public Cell cell(String name) {
    return requested.computeIfAbsent(name, key -> new Cell(descriptor(key)));
  }

  private ColumnDescriptor descriptor(String name) {
    for (ColumnDescriptor column : schema.getColumns()) {
      if (column.getPath()[0].equals(name)) {
        return column;
      }
    }
    throw new IllegalArgumentException(
        "There is no column '%s' in %s, only %s".formatted(name, schema.getName(), columnNames()));
  }

  /** Moves to the next row; false after the last. */
  public boolean next() throws IOException {
    while (rowsLeft == 0) {
      if (!nextGroup()) {
        return false;
      }
    }
    rowsLeft--;
    for (Cell cell : cells) {
      cell.advance();
    }
    return true;
  }

  private boolean nextGroup() throws IOException {
    cells = requested.values().toArray(Cell[]::new);
    file.setRequestedSchema(
        new MessageType(
            schema.getName(),
            schema.getFields().stream()
                .filter(field -> requested.containsKey(field.getName()))
                .toList()));
    List<BlockMetaData> groups = file.getRowGroups();
    while (groupsPassed < groups.size() && !wantedGroups.test(groups.get(groupsPassed))) {
      rowsToGroupEnd += groups.get(groupsPassed++).getRowCount();
      file.skipNextRowGroup();
    }
    groupsPassed++;
    PageReadStore group = file.readNextRowGroup();
    if (group == null) {
      return false;
    }
    rowsLeft = group.getRowCount();
    rowsToGroupEnd += rowsLeft;
    for (Cell cell : cells) {
      ColumnDescriptor column = cell.descriptor;
      if (rowsLeft > 0) {
        PageReader pages = group.getPageReader(column);
        cell.startGroup(
            new ColumnReaderImpl(column, pages, new PrimitiveConverter() {}, writerVersion()),
            pages.getTotalValueCount());
      }
    }
    return true;
  }

  private VersionParser.@Nullable ParsedVersion writerVersion() {
    try {
      return VersionParser.parse(file.getFileMetaData().getCreatedBy());
    } catch (VersionParser.VersionParseException | RuntimeException unknown) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
