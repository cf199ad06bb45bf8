package org.taxidispatch.jobs.runtime.parquet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One column's value in the row that a {@link RowReader} is at. */
public final class Cell {
  /** The place of the present row in a batch. All cells share it, so one step moves them all. */
  static final class Cursor {
    int row;
  }

  final ColumnDescriptor descriptor;
  private final Cursor cursor;
  private final boolean floating;
  private final LongArrayList list = new LongArrayList(0);

  /** Null while the column is null throughout the row group, or is not read. */
  private @Nullable PageEntries entries;

  // A batch of rows. Numbers are integers, or the bits of floating-point numbers.
  private final boolean[] present = new boolean[PageEntries.BATCH];
  private final long[] bits = new long[PageEntries.BATCH];
  private final Binary[] binaries;

  /** The text that was last decoded, which a dictionary repeats, and its bytes. */
  private String text = "";

  private Binary textBytes = Binary.EMPTY;

  Cell(ColumnDescriptor descriptor, Cursor cursor) {
    this.descriptor = descriptor;
    this.cursor = cursor;
    PrimitiveTypeName physical = descriptor.getPrimitiveType().getPrimitiveTypeName();
    floating = physical == PrimitiveTypeName.DOUBLE || physical == PrimitiveTypeName.FLOAT;

    binaries = new Binary[physical.javaType == Binary.class ? PageEntries.BATCH : 0];
    Arrays.fill(binaries, Binary.EMPTY);
  }

  public PrimitiveType type() {
    return descriptor.getPrimitiveType();
  }

  public boolean isNull() {
    return entries == null || !present[cursor.row];
  }

  public boolean flag() {
    return !isNull() && bigint() != 0;
  }

  public long bigint() {
    return bits[cursor.row];
  }

  /** The value, or −1 for null. */
  public int integer() {
    return isNull() ? -1 : (int) bigint();
  }

  /** The value of any numeric column, or NaN for null. */
  public double number() {
    if (isNull()) {
      return Double.NaN;
    }
    return floating ? Double.longBitsToDouble(bigint()) : (double) bigint();
  }

  public byte[] bytes() {
    return isNull() || binaries.length == 0 ? new byte[0] : binaries[cursor.row].getBytesUnsafe();
  }

  /** The text, which is empty for null. */
  @SuppressWarnings("ReferenceEquality")
  public String text() {
    if (isNull() || binaries.length == 0) {
      return "";
    }
    if (binaries[cursor.row] != textBytes) {
      textBytes = binaries[cursor.row];
      text = textBytes.toStringUsingUTF8();
    }
    return text;
  }

  public LocalDate date() {
    return LocalDate.ofEpochDay(bigint());
  }

  /** A time that {@link RowWriter#time} wrote. */
  public long second() {
    return bigint() / 1_000_000;
  }

  public double[] numbers() {
    double[] numbers = new double[list.size()];
    Arrays.setAll(numbers, i -> Double.longBitsToDouble(list.getLong(i)));
    return numbers;
  }

  public int[] integers() {
    return list.longStream().mapToInt(value -> (int) value).toArray();
  }

  public long[] bigints() {
    return list.toLongArray();
  }

  boolean isList() {
    return descriptor.getMaxRepetitionLevel() > 0;
  }

  void startGroup(PageEntries group) {
    entries = group;
  }

  /** Makes it null until the next group starts. */
  void clear() {
    entries = null;
    list.clear();
  }

  /** Takes the next rows of a column that holds no lists. */
  void readBatch(int rows) throws IOException {
    Objects.requireNonNull(entries).readRows(rows, present, bits, binaries);
  }

  /** Lists can be large, so they are taken one at a time. */
  void readList() throws IOException {
    present[cursor.row] = Objects.requireNonNull(entries).readList(list);
  }
}
