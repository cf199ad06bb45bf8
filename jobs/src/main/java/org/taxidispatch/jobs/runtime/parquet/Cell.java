package org.taxidispatch.jobs.runtime.parquet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.LocalDate;
import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One column's value in the row that a {@link RowReader} is at. */
public final class Cell {
  final ColumnDescriptor descriptor;
  private final PrimitiveTypeName physical;
  private final int presentLevel;
  private final boolean repeated;
  private final LongArrayList list = new LongArrayList(0);
  private @Nullable ColumnReader reader;
  private long entriesLeft;
  private boolean present;

  /** An integer, or the bits of a floating-point number. */
  private long bits;

  private Binary binary = Binary.EMPTY;

  Cell(ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
    physical = descriptor.getPrimitiveType().getPrimitiveTypeName();
    presentLevel = descriptor.getMaxDefinitionLevel();
    repeated = descriptor.getMaxRepetitionLevel() > 0;
  }

  public PrimitiveType type() {
    return descriptor.getPrimitiveType();
  }

  public boolean isNull() {
    return !present;
  }

  public boolean flag() {
    return present && bits != 0;
  }

  public long bigint() {
    return bits;
  }

  /** The value, or −1 for null. */
  public int integer() {
    return present ? (int) bits : -1;
  }

  /** The value of any numeric column, or NaN for null. */
  public double number() {
    if (!present) {
      return Double.NaN;
    }
    return physical == PrimitiveTypeName.DOUBLE || physical == PrimitiveTypeName.FLOAT
        ? Double.longBitsToDouble(bits)
        : (double) bits;
  }

  public byte[] bytes() {
    return present ? binary.getBytesUnsafe() : new byte[0];
  }

  /** The text, which is empty for null. */
  public String text() {
    return present ? binary.toStringUsingUTF8() : "";
  }

  public LocalDate date() {
    return LocalDate.ofEpochDay(bits);
  }

  /** A time that {@link RowWriter#time} wrote. */
  public long second() {
    return bits / 1_000_000;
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

  void startGroup(ColumnReader groupReader, long entries) {
    reader = groupReader;
    entriesLeft = entries;
  }

  void advance() {
    ColumnReader column = reader;
    if (column == null) {
      return;
    }
    if (!repeated) {
      read(column);
      return;
    }
    list.clear();
    do {
      read(column);
      if (present) {
        list.add(bits);
      }
    } while (--entriesLeft > 0 && column.getCurrentRepetitionLevel() > 0);
  }

  private void read(ColumnReader column) {
    present = column.getCurrentDefinitionLevel() == presentLevel;
    if (present) {
      switch (physical) {
        case INT32 -> bits = column.getInteger();
        case INT64 -> bits = column.getLong();
        case DOUBLE -> bits = Double.doubleToRawLongBits(column.getDouble());
        case FLOAT -> bits = Double.doubleToRawLongBits(column.getFloat());
        case BOOLEAN -> bits = column.getBoolean() ? 1 : 0;
        default -> binary = column.getBinary();
      }
    }
    column.consume();
  }
}
