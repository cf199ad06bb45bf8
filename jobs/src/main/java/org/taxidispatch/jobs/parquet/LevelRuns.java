package org.taxidispatch.jobs.parquet;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Repetition or definition levels as plain runs, a form that Parquet's hybrid encoding allows. */
final class LevelRuns {
  private final ByteArrayOutputStream runs = new ByteArrayOutputStream();
  private int level;
  private int length;

  void add(int next, int count) {
    if (next != level) {
      endRun();
      level = next;
    }
    length += count;
  }

  /** The page's levels, led by their size, after which a new page starts. */
  byte[] take() {
    endRun();
    byte[] bytes =
        ByteBuffer.allocate(Integer.BYTES + runs.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(runs.size())
            .put(runs.toByteArray())
            .array();
    runs.reset();
    return bytes;
  }

  private void endRun() {
    if (length > 0) {
      int header = length << 1;
      for (; header >= 0x80; header >>>= 7) {
        runs.write((header & 0x7F) | 0x80);
      }
      runs.write(header);
      runs.write(level);
      length = 0;
    }
  }
}
