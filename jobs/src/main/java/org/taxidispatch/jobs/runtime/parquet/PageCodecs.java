package org.taxidispatch.jobs.runtime.parquet;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;

/**
 * Parquet's codecs, but a zstd page is unpacked in one call. Parquet would set up a stream for each
 * page, and copy its bytes three more times.
 */
// What replaces BytesInput's methods here is too new for Spark 3.5's Parquet.
@SuppressWarnings("deprecation")
final class PageCodecs implements CompressionCodecFactory {
  private final CompressionCodecFactory usual;

  PageCodecs(Configuration configuration) {
    usual = HadoopCodecs.newFactory(configuration, 0);
  }

  /** The array behind some bytes if they fill it, and otherwise a copy. */
  static byte[] bytesOf(BytesInput input) throws IOException {
    ByteBuffer buffer = input.toByteBuffer();
    if (buffer.hasArray()
        && buffer.arrayOffset() == 0
        && buffer.remaining() == buffer.array().length) {
      return buffer.array();
    }
    byte[] copy = new byte[buffer.remaining()];
    buffer.duplicate().get(copy);
    return copy;
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return usual.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.ZSTD ? new WholePages() : usual.getDecompressor(codec);
  }

  @Override
  public void release() {
    usual.release();
  }

  private static final class WholePages implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput packed, int plainBytes) throws IOException {
      return BytesInput.from(unpack(packed.toByteBuffer(), plainBytes));
    }

    @Override
    public void decompress(ByteBuffer packed, int packedBytes, ByteBuffer plain, int plainBytes)
        throws IOException {
      plain.put(unpack(packed.slice(packed.position(), packedBytes), plainBytes));
    }

    private static byte[] unpack(ByteBuffer packed, int plainBytes) throws IOException {
      ByteBuffer source =
          packed.hasArray() ? packed : ByteBuffer.wrap(bytesOf(BytesInput.from(packed)));
      byte[] plain = new byte[plainBytes];
      try {
        long length =
            Zstd.decompressByteArray(
                plain,
                0,
                plainBytes,
                source.array(),
                source.arrayOffset() + source.position(),
                source.remaining());
        if (length != plainBytes) {
          throw new IOException("a page is shorter than its header says");
        }
      } catch (ZstdException damaged) {
        throw new IOException("a page is damaged", damaged);
      }
      return plain;
    }

    @Override
    public void release() {}
  }
}
