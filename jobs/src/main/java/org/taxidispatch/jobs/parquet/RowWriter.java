package org.taxidispatch.jobs.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.parquet.Column.Kind;

/**
 * Writes one file of a table. Give each row's values in the order of the columns, then end the row.
 */
public final class RowWriter implements Closeable {
  private static final int PAGE_ROWS = 32_768;
  private static final int PAGE_LIST_ENTRIES = 131_072;
  private static final int ROW_GROUP_BYTES = 16 << 20;

  private final StreamOutput output;
  private final ParquetFileWriter file;
  private final ColumnPages[] columns;
  private int next;
  private int pageRows;
  private int pageListEntries;
  private long groupRows;
  private long groupBytes;
  private long rows;

  // This constructor is the one that the Parquet of every supported Spark has.
  @SuppressWarnings("deprecation")
  public RowWriter(Table table, OutputStream stream) throws IOException {
    MessageType schema = table.schema();
    columns = new ColumnPages[table.columns().size()];
    Arrays.setAll(
        columns,
        i ->
            new ColumnPages(
                table.columns().get(i).kind(), schema.getColumns().get(i), table.codec()));
    output = new StreamOutput(stream);
    file =
        new ParquetFileWriter(
            output,
            schema,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            64,
            Integer.MAX_VALUE,
            true);
    file.start();
  }

  public RowWriter absent() {
    columns[next++].addNull();
    return this;
  }

  public RowWriter flag(boolean value) {
    present(Kind.BOOLEAN).putBit(value ? 1 : 0);
    return this;
  }

  public RowWriter integer(int value) {
    present(Kind.INTEGER).put(value);
    return this;
  }

  /** Null if the value is negative. */
  public RowWriter integerIfKnown(int value) {
    return value < 0 ? absent() : integer(value);
  }

  public RowWriter bigint(long value) {
    present(Kind.BIGINT).put(value);
    return this;
  }

  /** Null if the value is NaN. */
  public RowWriter number(double value) {
    if (Double.isNaN(value)) {
      return absent();
    }
    present(Kind.DOUBLE).put(Double.doubleToRawLongBits(value));
    return this;
  }

  public RowWriter text(@Nullable String value) {
    if (value == null) {
      return absent();
    }
    present(Kind.VARCHAR).put(value.getBytes(UTF_8));
    return this;
  }

  public RowWriter date(LocalDate value) {
    present(Kind.DATE).put((int) value.toEpochDay());
    return this;
  }

  /** A wall-clock time, in seconds since 1970. */
  public RowWriter time(long second) {
    present(Kind.TIMESTAMP).put(second * 1_000_000);
    return this;
  }

  /** Null if there are none, as for the other lists. */
  public RowWriter numbers(double[] values) {
    ColumnPages column = list(Kind.DOUBLE_LIST, values.length);
    for (double value : values) {
      column.put(Double.doubleToRawLongBits(value));
    }
    return this;
  }

  public RowWriter integers(int[] values) {
    Arrays.stream(values).forEach(list(Kind.INTEGER_LIST, values.length)::put);
    return this;
  }

  public RowWriter bigints(long[] values) {
    Arrays.stream(values).forEach(list(Kind.BIGINT_LIST, values.length)::put);
    return this;
  }

  public void endRow() {
    if (next != columns.length) {
      throw new IllegalStateException("A row has " + next + " of " + columns.length + " values");
    }
    next = 0;
    rows++;
    if (++pageRows == PAGE_ROWS || pageListEntries >= PAGE_LIST_ENTRIES) {
      try {
        endPage();
        if (groupBytes >= ROW_GROUP_BYTES) {
          endGroup();
        }
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }
  }

  public long rows() {
    return rows;
  }

  public long bytes() {
    return output.getPos();
  }

  @Override
  public void close() throws IOException {
    try (output) {
      if (pageRows > 0) {
        endPage();
      }
      if (groupRows > 0) {
        endGroup();
      }
      file.end(Map.of());
    }
  }

  private ColumnPages present(Kind kind) {
    ColumnPages column = take(kind);
    column.startValue();
    return column;
  }

  private ColumnPages list(Kind kind, int length) {
    ColumnPages column = take(kind);
    if (length == 0) {
      column.addNull();
    } else {
      column.startList(length);
    }
    pageListEntries += length;
    return column;
  }

  private ColumnPages take(Kind kind) {
    ColumnPages column = columns[next++];
    if (column.kind != kind) {
      throw new IllegalStateException("Column " + next + " is " + column.kind + ", not " + kind);
    }
    return column;
  }

  private void endPage() throws IOException {
    for (ColumnPages column : columns) {
      groupBytes += column.endPage(pageRows);
    }
    groupRows += pageRows;
    pageRows = 0;
    pageListEntries = 0;
  }

  private void endGroup() throws IOException {
    file.startBlock(groupRows);
    for (ColumnPages column : columns) {
      column.writeTo(file);
    }
    file.endBlock();
    groupRows = 0;
    groupBytes = 0;
  }
}
