package org.taxidispatch.jobs.parquet;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/**
 * One column of a row group, as plainly encoded pages. The library's value-by-value writer is the
 * alternative, and the ingest benchmark is why it is not used.
 */
final class ColumnPages {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  final Column.Kind kind;
  private final ColumnDescriptor descriptor;
  private final CompressionCodecName codec;
  private final LevelRuns repetitions = new LevelRuns();
  private final LevelRuns definitions = new LevelRuns();
  private final List<Page> pages = new ArrayList<>();
  private byte[] values = new byte[1024];
  private byte[] compressed = new byte[0];
  private int size;
  private int entries;
  private int flags;

  private record Page(int entries, int rows, int plainSize, byte[] bytes) {}

  ColumnPages(Column.Kind kind, ColumnDescriptor descriptor, CompressionCodecName codec) {
    this.kind = kind;
    this.descriptor = descriptor;
    this.codec = codec;
  }

  void startValue() {
    definitions.add(1, 1);
    entries++;
  }

  void addNull() {
    if (kind.isList()) {
      repetitions.add(0, 1);
    }
    definitions.add(0, 1);
    entries++;
  }

  void startList(int length) {
    repetitions.add(0, 1);
    repetitions.add(1, length - 1);
    definitions.add(2, length);
    entries += length;
  }

  void put(int value) {
    reserve(Integer.BYTES);
    INTS.set(values, size, value);
    size += Integer.BYTES;
  }

  void put(long value) {
    reserve(Long.BYTES);
    LONGS.set(values, size, value);
    size += Long.BYTES;
  }

  void put(byte[] text) {
    put(text.length);
    reserve(text.length);
    System.arraycopy(text, 0, values, size, text.length);
    size += text.length;
  }

  void putBit(int bit) {
    if (flags % Byte.SIZE == 0) {
      reserve(1);
      values[size++] = 0;
    }
    values[size - 1] = (byte) (values[size - 1] | bit << (flags++ % Byte.SIZE));
  }

  /** Compresses what was added, and returns its size. */
  int endPage(int rows) throws IOException {
    byte[] repeated = kind.isList() ? repetitions.take() : new byte[0];
    byte[] defined = definitions.take();
    int levels = repeated.length + defined.length;
    reserve(levels);
    System.arraycopy(values, 0, values, levels, size);
    System.arraycopy(repeated, 0, values, 0, repeated.length);
    System.arraycopy(defined, 0, values, repeated.length, defined.length);
    size += levels;
    if (compressed.length < size + size / 4 + 128) {
      compressed = new byte[size + size / 2 + 128];
    }
    int length =
        codec == CompressionCodecName.SNAPPY
            ? Snappy.compress(values, 0, size, compressed, 0)
            : (int) Zstd.compressByteArray(compressed, 0, compressed.length, values, 0, size, 1);
    pages.add(new Page(entries, rows, size, Arrays.copyOf(compressed, length)));
    size = 0;
    entries = 0;
    flags = 0;
    return length;
  }

  void writeTo(ParquetFileWriter file) throws IOException {
    file.startColumn(descriptor, pages.stream().mapToLong(Page::entries).sum(), codec);
    for (Page page : pages) {
      Statistics<?> none = Statistics.getBuilderForReading(descriptor.getPrimitiveType()).build();
      file.writeDataPage(
          page.entries(),
          page.plainSize(),
          BytesInput.from(page.bytes()),
          none,
          page.rows(),
          Encoding.RLE,
          Encoding.RLE,
          Encoding.PLAIN);
    }
    file.endColumn();
    pages.clear();
  }

  private void reserve(int bytes) {
    if (size + bytes > values.length) {
      values = Arrays.copyOf(values, 2 * (size + bytes));
    }
  }
}
