package org.taxidispatch.jobs.runtime.parquet;

import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Holds back the numbers of one column, to hand them to its writer in a run. Going column by column
 * keeps each dictionary in the processor's cache, which saves a quarter of the time to write trips.
 */
final class ColumnBatch {
  static final int ROWS = 1000;

  /** Parquet's definition levels: a null, a value, and an element of a list. */
  static final int NULL = 0;

  static final int VALUE = 1;
  static final int ELEMENT = 2;

  final Column.Kind kind;

  /** Integers, or the bits of floating-point numbers. */
  private final long[] values = new long[ROWS];

  private final boolean[] present = new boolean[ROWS];
  private int size;

  ColumnBatch(Column.Kind kind) {
    this.kind = kind;
  }

  /** Text and lists vary in size, and go straight to their writers. */
  boolean holdsValues() {
    return !kind.isList() && kind != Column.Kind.VARCHAR;
  }

  void add(long value) {
    present[size] = true;
    values[size++] = value;
  }

  void addNull() {
    present[size++] = false;
  }

  void drainTo(ColumnWriter writer) {
    PrimitiveTypeName type = kind.physical;
    for (int row = 0; row < size; row++) {
      if (!present[row]) {
        writer.writeNull(0, NULL);
      } else if (type == PrimitiveTypeName.DOUBLE) {
        writer.write(Double.longBitsToDouble(values[row]), 0, VALUE);
      } else if (type == PrimitiveTypeName.INT64) {
        writer.write(values[row], 0, VALUE);
      } else if (type == PrimitiveTypeName.INT32) {
        writer.write((int) values[row], 0, VALUE);
      } else {
        writer.write(values[row] != 0, 0, VALUE);
      }
    }
    size = 0;
  }
}
