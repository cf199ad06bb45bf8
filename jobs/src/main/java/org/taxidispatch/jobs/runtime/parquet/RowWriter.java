package org.taxidispatch.jobs.runtime.parquet;

import static org.taxidispatch.jobs.runtime.parquet.ColumnBatch.ELEMENT;
import static org.taxidispatch.jobs.runtime.parquet.ColumnBatch.NULL;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import org.apache.parquet.column.ColumnWriter;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.runtime.parquet.Column.Kind;

/**
 * Writes one file of a table. Give each row's values in the order of the columns, then end the row.
 */
public final class RowWriter implements Closeable {
  /** A batch with this many list elements ends early, so that pages stay small. */
  private static final int BATCH_ELEMENTS = 1 << 16;

  private final RowGroups groups;
  private final ColumnBatch[] columns;
  private final boolean hasLists;

  private int next;
  private long rows;
  private int batchRows;
  private long batchElements;

  public RowWriter(String name, List<Column> declared, OutputStream stream) throws IOException {
    groups = new RowGroups(name, declared, stream);
    columns = declared.stream().map(Column::kind).map(ColumnBatch::new).toArray(ColumnBatch[]::new);
    hasLists = declared.stream().anyMatch(column -> column.kind().isList());
  }

  public RowWriter absent() {
    if (hasLists && columns[next].kind.isList()) {
      groups.column(next).writer().writeNull(0, NULL);
    }
    next++;
    return this;
  }

  public RowWriter flag(boolean value) {
    batch(Kind.BOOLEAN).set(batchRows, value ? 1 : 0);
    return this;
  }

  public RowWriter integer(int value) {
    batch(Kind.INTEGER).set(batchRows, value);
    return this;
  }

  /** Null if the value is negative. */
  public RowWriter integerIfKnown(int value) {
    return value < 0 ? absent() : integer(value);
  }

  public RowWriter bigint(long value) {
    batch(Kind.BIGINT).set(batchRows, value);
    return this;
  }

  /** Null if the value is NaN. */
  public RowWriter number(double value) {
    if (Double.isNaN(value)) {
      return absent();
    }
    batch(Kind.DOUBLE).set(batchRows, Double.doubleToRawLongBits(value));
    return this;
  }

  public RowWriter text(@Nullable String value) {
    if (value == null) {
      return absent();
    }
    batch(Kind.VARCHAR).set(batchRows, value);
    return this;
  }

  public RowWriter date(LocalDate value) {
    batch(Kind.DATE).set(batchRows, value.toEpochDay());
    return this;
  }

  /** A wall-clock time, in seconds since 1970. */
  public RowWriter time(long second) {
    batch(Kind.TIMESTAMP).set(batchRows, second * 1_000_000);
    return this;
  }

  /** Null if there are none, as for the other lists. */
  public RowWriter numbers(double[] values) {
    ColumnWriter column = takeList(Kind.DOUBLE_LIST, values.length);
    for (int i = 0; i < values.length; i++) {
      column.write(values[i], repetition(i), ELEMENT);
    }
    return this;
  }

  public RowWriter integers(int[] values) {
    ColumnWriter column = takeList(Kind.INTEGER_LIST, values.length);
    for (int i = 0; i < values.length; i++) {
      column.write(values[i], repetition(i), ELEMENT);
    }
    return this;
  }

  public RowWriter bigints(long[] values) {
    ColumnWriter column = takeList(Kind.BIGINT_LIST, values.length);
    for (int i = 0; i < values.length; i++) {
      column.write(values[i], repetition(i), ELEMENT);
    }
    return this;
  }

  public void endRow() {
    if (next != columns.length) {
      throw new IllegalStateException("A row has " + next + " of " + columns.length + " values");
    }
    next = 0;
    rows++;
    if (++batchRows == ColumnBatch.ROWS || batchElements >= BATCH_ELEMENTS) {
      endBatch();
      if (groups.isFull()) {
        endGroup();
      }
    }
  }

  /** Starts a new row group, which a reader can pass over or read alone. */
  public void endGroup() {
    endBatch();
    try {
      groups.nextGroup();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public long rows() {
    return rows;
  }

  public long bytes() {
    return groups.bytes();
  }

  @Override
  public void close() throws IOException {
    try (groups) {
      endBatch();
    }
  }

  private void endBatch() {
    for (int i = 0; i < columns.length; i++) {
      if (columns[i].kind.isList()) {
        groups.column(i).endRows(batchRows);
      } else {
        columns[i].drainTo(groups.column(i), batchRows);
      }
    }
    groups.endRows(batchRows);
    batchRows = 0;
    batchElements = 0;
  }

  /** Parquet's repetition level: 0 starts a list, and 1 continues it. */
  private static int repetition(int index) {
    return Math.min(1, index);
  }

  private ColumnWriter takeList(Kind kind, int length) {
    ColumnWriter column = groups.column(take(kind)).writer();
    if (length == 0) {
      column.writeNull(0, NULL);
    }
    batchElements += length;
    return column;
  }

  private ColumnBatch batch(Kind kind) {
    return columns[take(kind)];
  }

  /** Moves past the next column, which must be of this kind, and returns its index. */
  private int take(Kind kind) {
    if (columns[next].kind != kind) {
      throw new IllegalStateException(
          "Column " + (next + 1) + " is " + columns[next].kind + ", not " + kind);
    }
    return next++;
  }
}
