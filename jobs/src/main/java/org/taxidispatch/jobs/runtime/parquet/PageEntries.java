package org.taxidispatch.jobs.runtime.parquet;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * One column of a row group, a batch of entries at a time. Parquet's own reader makes several calls
 * for each entry, which takes most of the time to read trips.
 */
final class PageEntries {
  static final int BATCH = 512;

  private final int[] repetitions = new int[BATCH];
  private final int[] definitions = new int[BATCH];
  private final PageValues values;
  private final int presentLevel;
  private final ColumnDescriptor column;
  private final PageReader pages;
  private Levels repetition = Levels.ZERO;
  private Levels definition = Levels.ZERO;
  private long leftInGroup;
  private int leftInPage;

  /** Where the next part of the page starts. */
  private int position;

  // The entries and values that are decoded, and the next of each.
  private int entryCount;
  private int valueCount;
  private int entry;
  private int value;

  private interface Levels {
    Levels ZERO = (into, count) -> {};

    void read(int[] into, int count) throws IOException;
  }

  PageEntries(ColumnDescriptor column, PageReader pages, @Nullable String writer)
      throws IOException {
    this.column = column;
    this.pages = pages;
    presentLevel = column.getMaxDefinitionLevel();
    leftInGroup = pages.getTotalValueCount();
    values = new PageValues(column, pages.readDictionaryPage(), writer);
  }

  /** Fills the start of some arrays with the next rows of a column that holds no lists. */
  void readRows(int rows, boolean[] present, long[] bits, Binary[] binaries) throws IOException {
    boolean holdsBytes = values.binaries.length > 0;
    for (int row = 0; row < rows; ) {
      decode(rows - row);
      if (valueCount == entryCount && !holdsBytes) {
        Arrays.fill(present, row, row + entryCount, true);
        System.arraycopy(values.bits, 0, bits, row, entryCount);
        row += entryCount;
        continue;
      }
      for (; entry < entryCount; row++) {
        present[row] = definitions[entry++] == presentLevel;
        if (present[row] && holdsBytes) {
          binaries[row] = values.binaries[value++];
        } else if (present[row]) {
          bits[row] = values.bits[value++];
        }
      }
    }
  }

  /** Replaces a list's elements with the next row's. False if that list is null or empty. */
  boolean readList(LongArrayList list) throws IOException {
    list.clear();
    if (entry == entryCount) {
      decode(BATCH);
    }
    boolean present;
    do {
      int firstValue = value;
      do {
        present = definitions[entry++] == presentLevel;
        value += present ? 1 : 0;
      } while (entry < entryCount && repetitions[entry] > 0);
      list.addElements(list.size(), values.bits, firstValue, value - firstValue);
      if (entry == entryCount && leftInGroup > 0) {
        decode(BATCH);
      }
    } while (entry < entryCount && repetitions[entry] > 0);
    return present;
  }

  /** Decodes the next entries, as far as the end of their page. */
  private void decode(int most) throws IOException {
    while (leftInPage <= 0) {
      startPage();
    }
    int count = Math.min(most, leftInPage);
    repetition.read(repetitions, count);
    definition.read(definitions, count);
    int present = 0;
    for (int i = 0; i < count; i++) {
      present += definitions[i] == presentLevel ? 1 : 0;
    }
    values.read(present);
    leftInPage -= count;
    leftInGroup -= count;
    entryCount = count;
    valueCount = present;
    entry = 0;
    value = 0;
  }

  private void startPage() throws IOException {
    DataPage page = pages.readPage();
    if (page instanceof DataPageV1 first) {
      leftInPage = page.getValueCount();
      byte[] bytes = PageCodecs.bytesOf(first.getBytes());
      position = 0;
      repetition =
          levels(
              first.getRlEncoding(),
              ValuesType.REPETITION_LEVEL,
              column.getMaxRepetitionLevel(),
              bytes);
      definition =
          levels(
              first.getDlEncoding(),
              ValuesType.DEFINITION_LEVEL,
              column.getMaxDefinitionLevel(),
              bytes);
      values.startPage(first.getValueEncoding(), bytes, position, leftInPage);
    } else if (page instanceof DataPageV2 second) {
      leftInPage = page.getValueCount();
      repetition = levels(second.getRepetitionLevels(), column.getMaxRepetitionLevel());
      definition = levels(second.getDefinitionLevels(), column.getMaxDefinitionLevel());
      values.startPage(
          second.getDataEncoding(), PageCodecs.bytesOf(second.getData()), 0, leftInPage);
    } else {
      throw new EOFException("the column " + column.getPath()[0] + " ends before its rows do");
    }
  }

  private static Levels levels(BytesInput input, int most) throws IOException {
    byte[] bytes = PageCodecs.bytesOf(input);
    return most == 0
        ? Levels.ZERO
        : new RleDecoder(bytes, 0, bytes.length, BytesUtils.getWidthFromMaxInt(most))::read;
  }

  private Levels levels(Encoding encoding, ValuesType kind, int most, byte[] page)
      throws IOException {
    if (most == 0) {
      return Levels.ZERO;
    }
    if (encoding == Encoding.RLE) {
      int length = BytesUtils.readIntLittleEndian(page, position);
      RleDecoder runs =
          new RleDecoder(
              page, position + Integer.BYTES, length, BytesUtils.getWidthFromMaxInt(most));
      position += Integer.BYTES + length;
      return runs::read;
    }
    ValuesReader reader = encoding.getValuesReader(column, kind);
    ByteBufferInputStream rest =
        ByteBufferInputStream.wrap(ByteBuffer.wrap(page, position, page.length - position));
    reader.initFromPage(leftInPage, rest);
    position = page.length - rest.available();
    return (into, count) -> {
      for (int i = 0; i < count; i++) {
        into[i] = reader.readInteger();
      }
    };
  }
}
