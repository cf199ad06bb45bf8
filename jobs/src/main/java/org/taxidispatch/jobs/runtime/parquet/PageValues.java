package org.taxidispatch.jobs.runtime.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.apache.parquet.CorruptDeltaByteArrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.RequiresPreviousReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The values of a column's pages, without their nulls. Plain numbers and dictionaries are decoded
 * in bulk, and all else by parquet-java.
 */
final class PageValues {
  /** Integers, or the bits of floating-point numbers. */
  final long[] bits = new long[PageEntries.BATCH];

  /** Empty in a column of numbers. */
  final Binary[] binaries;

  private final ColumnDescriptor column;
  private final PrimitiveTypeName type;
  private final @Nullable String writer;
  private final int[] indices = new int[PageEntries.BATCH];
  private long[] knownBits = {};
  private Binary[] knownBinaries = {};
  private @Nullable RleDecoder runs;
  private @Nullable ValuesReader library;
  private ByteBuffer plain = ByteBuffer.allocate(0);

  PageValues(ColumnDescriptor column, @Nullable DictionaryPage dictionary, @Nullable String writer)
      throws IOException {
    this.column = column;
    this.writer = writer;
    type = column.getPrimitiveType().getPrimitiveTypeName();
    binaries = new Binary[type.javaType == Binary.class ? PageEntries.BATCH : 0];
    if (dictionary != null) {
      Dictionary known = dictionary.getEncoding().initDictionary(column, dictionary);
      if (binaries.length > 0) {
        knownBinaries =
            IntStream.rangeClosed(0, known.getMaxId())
                .mapToObj(known::decodeToBinary)
                .toArray(Binary[]::new);
      } else {
        knownBits =
            IntStream.rangeClosed(0, known.getMaxId()).mapToLong(id -> bitsOf(known, id)).toArray();
      }
    }
  }

  private long bitsOf(Dictionary known, int id) {
    return switch (type) {
      case INT32 -> known.decodeToInt(id);
      case INT64 -> known.decodeToLong(id);
      case FLOAT -> Double.doubleToRawLongBits(known.decodeToFloat(id));
      default -> Double.doubleToRawLongBits(known.decodeToDouble(id));
    };
  }

  /** Turns to the values that fill a page from some byte on. */
  void startPage(Encoding encoding, byte[] page, int start, int entries) throws IOException {
    final ValuesReader previous = library;
    runs = null;
    library = null;
    plain =
        ByteBuffer.wrap(page, start, page.length - start).slice().order(ByteOrder.LITTLE_ENDIAN);
    if (encoding.usesDictionary()) {
      int first = Math.min(page.length, start + 1);
      runs = new RleDecoder(page, first, page.length - first, first > start ? page[start] : 0);
    } else if (encoding != Encoding.PLAIN
        || binaries.length > 0
        || type == PrimitiveTypeName.BOOLEAN) {
      ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
      reader.initFromPage(entries, ByteBufferInputStream.wrap(plain));
      if (previous != null
          && reader instanceof RequiresPreviousReader chained
          && CorruptDeltaByteArrays.requiresSequentialReads(writer, encoding)) {
        chained.setPreviousReader(previous);
      }
      library = reader;
    }
  }

  /** Puts the next values at the start of the arrays. */
  void read(int count) throws IOException {
    if (runs != null) {
      runs.read(indices, count);
      lookUp(count);
    } else if (library != null) {
      for (int i = 0; i < count; i++) {
        readOne(library, i);
      }
    } else if (type == PrimitiveTypeName.INT64 || type == PrimitiveTypeName.DOUBLE) {
      plain.asLongBuffer().get(bits, 0, count);
      plain.position(plain.position() + count * Long.BYTES);
    } else {
      for (int i = 0; i < count; i++) {
        bits[i] =
            type == PrimitiveTypeName.INT32
                ? plain.getInt()
                : Double.doubleToRawLongBits(plain.getFloat());
      }
    }
  }

  private void lookUp(int count) {
    if (binaries.length > 0) {
      for (int i = 0; i < count; i++) {
        binaries[i] = knownBinaries[indices[i]];
      }
    } else {
      for (int i = 0; i < count; i++) {
        bits[i] = knownBits[indices[i]];
      }
    }
  }

  private void readOne(ValuesReader reader, int at) {
    switch (type) {
      case INT32 -> bits[at] = reader.readInteger();
      case INT64 -> bits[at] = reader.readLong();
      case DOUBLE -> bits[at] = Double.doubleToRawLongBits(reader.readDouble());
      case FLOAT -> bits[at] = Double.doubleToRawLongBits(reader.readFloat());
      case BOOLEAN -> bits[at] = reader.readBoolean() ? 1 : 0;
      default -> binaries[at] = reader.readBytes();
    }
  }
}
