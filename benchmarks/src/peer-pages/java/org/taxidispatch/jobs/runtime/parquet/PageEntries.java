package org.taxidispatch.jobs.runtime.parquet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.apache.parquet.VersionParser;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Stands in for the class of this name, and has parquet-java decode every value. */
final class PageEntries {
  static final int BATCH = 512;

  private final ColumnReader reader;
  private final PrimitiveTypeName type;
  private final int presentLevel;

  PageEntries(ColumnDescriptor column, PageReader pages, @Nullable String writer) {
    type = column.getPrimitiveType().getPrimitiveTypeName();
    presentLevel = column.getMaxDefinitionLevel();
    reader = new ColumnReaderImpl(column, pages, new PrimitiveConverter() {}, versionOf(writer));
  }

  /** The library makes up for the faults of some old writers. */
  private static VersionParser.@Nullable ParsedVersion versionOf(@Nullable String writer) {
    try {
      return VersionParser.parse(writer);
    } catch (VersionParser.VersionParseException | RuntimeException unknown) {
      return null;
    }
  }

  /** Fills the start of some arrays with the next rows of a column that holds no lists. */
  void readRows(int rows, boolean[] present, long[] bits, Binary[] binaries) {
    for (int row = 0; row < rows; row++) {
      present[row] = reader.getCurrentDefinitionLevel() == presentLevel;
      if (present[row] && binaries.length > 0) {
        binaries[row] = reader.getBinary();
      } else if (present[row]) {
        bits[row] = bits();
      }
      reader.consume();
    }
  }

  /** Replaces a list's elements with the next row's. False if that list is null or empty. */
  boolean readList(LongArrayList list) {
    list.clear();
    boolean present;
    do {
      present = reader.getCurrentDefinitionLevel() == presentLevel;
      if (present) {
        list.add(bits());
      }
      reader.consume();
    } while (reader.getCurrentRepetitionLevel() > 0);
    return present;
  }

  /** An integer, or the bits of a floating-point number. */
  private long bits() {
    return switch (type) {
      case INT32 -> reader.getInteger();
      case INT64 -> reader.getLong();
      case FLOAT -> Double.doubleToRawLongBits(reader.getFloat());
      case BOOLEAN -> reader.getBoolean() ? 1 : 0;
      default -> Double.doubleToRawLongBits(reader.getDouble());
    };
  }
}
