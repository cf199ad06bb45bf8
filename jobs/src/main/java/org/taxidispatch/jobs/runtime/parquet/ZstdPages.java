package org.taxidispatch.jobs.runtime.parquet;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Compresses pages with zstd. Parquet's own codec is one instance for the whole JVM, so its level
 * would be whatever the surrounding Spark program set first.
 */
// The type that replaces this one is too new for Spark 3.5's page store.
@SuppressWarnings("deprecation")
final class ZstdPages extends CodecFactory.BytesCompressor {
  /** Higher levels save little on trips, and slow ingest. */
  private static final int LEVEL = 1;

  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    return BytesInput.from(Zstd.compress(page.toByteArray(), LEVEL));
  }

  @Override
  public CompressionCodecName getCodecName() {
    return CompressionCodecName.ZSTD;
  }

  @Override
  public void release() {}
}
