package org.taxidispatch.jobs.runtime.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RleDecoderTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 8, 13, 17, 31, 32})
  void itUndoesParquetsEncoder(int width) throws IOException {
    Random random = new Random(width);
    int[] values =
        IntStream.range(0, 400)
            .flatMap(
                run -> {
                  int value = (int) (random.nextLong() & (1L << width) - 1);
                  return IntStream.generate(() -> value).limit(run % 9 == 0 ? 40 : 1);
                })
            .toArray();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var encoder =
        new RunLengthBitPackingHybridEncoder(width, 64, 1024, new HeapByteBufferAllocator())) {
      for (int value : values) {
        encoder.writeInt(value);
      }
      encoder.toBytes().writeAllTo(bytes);
    }
    RleDecoder runs = new RleDecoder(bytes.toByteArray(), 0, bytes.size(), width);

    for (int first = 0; first < values.length; first += 13) {
      int[] read = new int[Math.min(13, values.length - first)];
      runs.read(read, read.length);
      assertThat(read).isEqualTo(Arrays.copyOfRange(values, first, first + read.length));
    }
  }

  @Test
  void packedRunsThatBreakOffAreRefused() {
    assertThatThrownBy(() -> new RleDecoder(new byte[] {3, 1, 2}, 0, 3, 8).read(new int[8], 8))
        .isInstanceOf(EOFException.class);
  }
}
