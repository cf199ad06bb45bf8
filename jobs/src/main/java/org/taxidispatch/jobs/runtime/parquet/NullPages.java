package org.taxidispatch.jobs.runtime.parquet;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;

/**
 * Pages that hold only nulls. They are alike in every column that holds no lists, so parquet-java
 * encodes one of each length, and it is used again.
 */
// These methods are the ones that the Parquet of every supported Spark has.
@SuppressWarnings("deprecation")
final class NullPages {
  private final ParquetProperties properties;
  private final Map<Integer, byte[]> byRows = new HashMap<>();

  NullPages(ParquetProperties properties) {
    this.properties = properties;
  }

  void write(ColumnDescriptor column, int rows, PageWriter pages) throws IOException {
    int most = properties.getPageRowCountLimit();
    for (int left = rows; left > 0; left -= most) {
      int count = Math.min(most, left);
      Statistics<?> statistics = Statistics.createStats(column.getPrimitiveType());
      statistics.incrementNumNulls(count);
      pages.writePage(
          BytesInput.from(encoded(column, count)),
          count,
          count,
          statistics,
          Encoding.BIT_PACKED,
          Encoding.RLE,
          Encoding.PLAIN);
    }
  }

  private byte[] encoded(ColumnDescriptor column, int rows) throws IOException {
    byte[] bytes = byRows.get(rows);
    if (bytes == null) {
      ValuesWriter levels = properties.newDefinitionLevelWriter(column);
      for (int row = 0; row < rows; row++) {
        levels.writeInteger(ColumnBatch.NULL);
      }
      bytes = levels.getBytes().toByteArray();
      levels.close();
      byRows.put(rows, bytes);
    }
    return bytes;
  }
}
