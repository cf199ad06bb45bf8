package org.taxidispatch.jobs.runtime.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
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
import org.jspecify.annotations.Nullable;

/**
 * One column of a row group, a batch of entries at a time. Parquet's own reader makes several calls
 * for each entry, which takes most of the time to read trips.
 */
final class PageEntries {
  static final int BATCH = 512;

  final int[] repetitions = new int[BATCH];
  final int[] definitions = new int[BATCH];
  final PageValues values;

  private final ColumnDescriptor column;
  private final PageReader pages;
  private Levels repetition = Levels.ZERO;
  private Levels definition = Levels.ZERO;
  private long leftInGroup;
  private int leftInPage;

  /** Where the next part of the page starts. */
  private int position;

  private interface Levels {
    Levels ZERO = (into, count) -> {};

    void read(int[] into, int count) throws IOException;
  }

  PageEntries(ColumnDescriptor column, PageReader pages, @Nullable String writer)
      throws IOException {
    this.column = column;
    this.pages = pages;
    leftInGroup = pages.getTotalValueCount();
    values = new PageValues(column, pages.readDictionaryPage(), writer);
  }

  boolean hasMore() {
    return leftInGroup > 0;
  }

  /** Decodes the next entries, and returns how many there are. */
  int fill() throws IOException {
    while (leftInPage <= 0) {
      startPage();
    }
    int count = Math.min(BATCH, leftInPage);
    repetition.read(repetitions, count);
    definition.read(definitions, count);
    int presentLevel = column.getMaxDefinitionLevel();
    int present = 0;
    for (int i = 0; i < count; i++) {
      present += definitions[i] == presentLevel ? 1 : 0;
    }
    values.read(present);
    leftInPage -= count;
    leftInGroup -= count;
    return count;
  }

  private void startPage() throws IOException {
    DataPage page = pages.readPage();
    if (page instanceof DataPageV1 first) {
      leftInPage = page.getValueCount();
      byte[] bytes = bytesOf(first.getBytes());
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
      values.startPage(second.getDataEncoding(), bytesOf(second.getData()), 0, leftInPage);
    } else {
      throw new EOFException("the column " + column.getPath()[0] + " ends before its rows do");
    }
  }

  private static Levels levels(BytesInput input, int most) throws IOException {
    byte[] bytes = bytesOf(input);
    return most == 0
        ? Levels.ZERO
        : new Runs(bytes, 0, bytes.length, BytesUtils.getWidthFromMaxInt(most))::read;
  }

  private Levels levels(Encoding encoding, ValuesType kind, int most, byte[] page)
      throws IOException {
    if (most == 0) {
      return Levels.ZERO;
    }
    if (encoding == Encoding.RLE) {
      int length = BytesUtils.readIntLittleEndian(page, position);
      Runs runs =
          new Runs(page, position + Integer.BYTES, length, BytesUtils.getWidthFromMaxInt(most));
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

  // What replaces this call is too new for Spark 3.5's Parquet.
  @SuppressWarnings("deprecation")
  private static byte[] bytesOf(BytesInput input) throws IOException {
    return input.toByteArray();
  }
}
