package org.taxidispatch.jobs.runtime.parquet;

import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.PageWriteStore;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * One column of the row group that is being written. Its nulls are only counted until it has a
 * value, so a column that an input lacks costs next to nothing.
 */
final class ColumnChunk {
  private final MessageType alone;
  private final ColumnDescriptor descriptor;
  private final ParquetProperties properties;
  private final PageWriteStore pages;
  private @Nullable Started started;
  private int leadingNulls;

  private record Started(ColumnWriteStore store, ColumnWriter writer) {}

  ColumnChunk(Type field, ParquetProperties properties, PageWriteStore pages) {
    alone = new MessageType(field.getName(), field);
    descriptor = alone.getColumns().get(0);
    this.properties = properties;
    this.pages = pages;
  }

  /** Takes the next rows' values, which {@link #endRows} must then count. */
  ColumnWriter writer() {
    return start().writer;
  }

  void endRows(int count) {
    ColumnWriteStore store = start().store;
    for (int row = 0; row < count; row++) {
      store.endRecord();
    }
  }

  /** Adds whole rows of null to a column that holds no lists. */
  void addNullRows(int count) {
    if (started == null) {
      leadingNulls += count;
      return;
    }
    for (int row = 0; row < count; row++) {
      started.writer.writeNull(0, ColumnBatch.NULL);
      started.store.endRecord();
    }
  }

  long bufferedBytes() {
    return started == null ? 0 : started.store.getBufferedSize();
  }

  /** Hands what is left to the group's pages. */
  void finish(NullPages nulls) throws IOException {
    if (started == null) {
      nulls.write(descriptor, leadingNulls, pages.getPageWriter(descriptor));
    } else {
      started.store.flush();
    }
  }

  /** Frees its buffers, which a dictionary uses until the group's pages are in the file. */
  void close() {
    if (started != null) {
      started.store.close();
    }
  }

  private Started start() {
    Started open = started;
    if (open == null) {
      ColumnWriteStore store = properties.newColumnWriteStore(alone, pages);
      open = new Started(store, store.getColumnWriter(descriptor));
      started = open;
      addNullRows(leadingNulls);
    }
    return open;
  }
}
