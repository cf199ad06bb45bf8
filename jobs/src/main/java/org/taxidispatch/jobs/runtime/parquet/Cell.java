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
  final ColumnDescriptor descriptor;
  private final PrimitiveTypeName physical;
  private final int presentLevel;
  private final boolean repeated;
  private final LongArrayList list = new LongArrayList(0);
  private final boolean holdsBytes;
  private @Nullable PageEntries entries;

  // The present batch, and the next entry and value in it.
  private int[] definitions = {};
  private long[] values = {};
  private Binary[] binaries = {};
  private int size;
  private int entry;
  private int value;

  private boolean present;

  /** An integer, or the bits of a floating-point number. */
  private long bits;

  private Binary binary = Binary.EMPTY;

  /** The text that was last decoded, which a dictionary repeats, and its bytes. */
  private String text = "";

  private Binary textBytes = Binary.EMPTY;

  Cell(ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
    physical = descriptor.getPrimitiveType().getPrimitiveTypeName();
    presentLevel = descriptor.getMaxDefinitionLevel();
    repeated = descriptor.getMaxRepetitionLevel() > 0;
    holdsBytes = physical.javaType == Binary.class;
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
  @SuppressWarnings("ReferenceEquality")
  public String text() {
    if (present && binary != textBytes) {
      text = binary.toStringUsingUTF8();
      textBytes = binary;
    }
    return present ? text : "";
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

  void startGroup(PageEntries group) {
    entries = group;
    definitions = group.definitions;
    values = group.values.bits;
    binaries = group.values.binaries;
    size = 0;
    entry = 0;
  }

  /** Makes it null until the next group starts. */
  void clear() {
    present = false;
    list.clear();
  }

  void advance() throws IOException {
    if (repeated) {
      readList();
    } else {
      read();
    }
  }

  private void readList() throws IOException {
    PageEntries group = Objects.requireNonNull(entries);
    list.clear();
    if (entry == size) {
      fill();
    }
    do {
      int firstValue = value;
      do {
        present = definitions[entry++] == presentLevel;
        value += present ? 1 : 0;
      } while (entry < size && group.repetitions[entry] > 0);
      list.addElements(list.size(), values, firstValue, value - firstValue);
      if (entry == size && group.hasMore()) {
        fill();
      }
    } while (entry < size && group.repetitions[entry] > 0);
  }

  private void read() throws IOException {
    if (entry == size) {
      fill();
    }
    present = definitions[entry++] == presentLevel;
    if (present) {
      if (holdsBytes) {
        binary = binaries[value++];
      } else {
        bits = values[value++];
      }
    }
  }

  private void fill() throws IOException {
    size = Objects.requireNonNull(entries).fill();
    entry = 0;
    value = 0;
  }
}
