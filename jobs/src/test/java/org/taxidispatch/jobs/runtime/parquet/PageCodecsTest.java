package org.taxidispatch.jobs.runtime.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.Test;

class PageCodecsTest {
  private static final byte[] PAGE = {1, 2, 3, 3, 3, 3, 4};

  @Test
  void streamedFramesAreJoined() throws IOException {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (byte[] part : new byte[][] {{1, 2, 3}, {3, 3, 3, 4}}) {
      try (OutputStream frame = new ZstdOutputStream(frames)) {
        frame.write(part);
      }
    }
    assertThat(unpack(BytesInput.from(frames.toByteArray()), PAGE.length)).isEqualTo(PAGE);
  }

  @Test
  void pagesAreFoundInsideLargerBuffersOfEitherKind() throws IOException {
    byte[] packed = Zstd.compress(PAGE);
    for (ByteBuffer chunk :
        new ByteBuffer[] {ByteBuffer.allocate(99), ByteBuffer.allocateDirect(99)}) {
      chunk.put(5, packed);
      assertThat(unpack(BytesInput.from(chunk.slice(5, packed.length)), PAGE.length))
          .isEqualTo(PAGE);
    }
  }

  @Test
  void pagesOfNullsMayHaveNoFrame() throws IOException {
    assertThat(unpack(BytesInput.from(new byte[0]), 0)).isEmpty();
  }

  @Test
  void wrongLengthsAndForeignBytesAreRefused() {
    byte[] packed = Zstd.compress(PAGE);
    assertThatThrownBy(() -> unpack(BytesInput.from(packed), PAGE.length + 1))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("shorter");
    assertThatThrownBy(() -> unpack(BytesInput.from(packed), PAGE.length - 1))
        .isInstanceOf(IOException.class);
    assertThatThrownBy(() -> unpack(BytesInput.from(PAGE), PAGE.length))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void partOfAnArrayIsNotTakenForAllOfIt() throws IOException {
    assertThat(PageCodecs.bytesOf(BytesInput.from(PAGE, 1, 2))).containsExactly(2, 3);
  }

  private static byte[] unpack(BytesInput packed, int plainBytes) throws IOException {
    return PageCodecs.bytesOf(
        new PageCodecs(new Configuration(false))
            .getDecompressor(CompressionCodecName.ZSTD)
            .decompress(packed, plainBytes));
  }
}
