package org.taxidispatch.jobs.runtime.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Decodes Parquet's mix of repeated and bit-packed runs, which holds levels and dictionary indices.
 */
final class RleDecoder {
  private final ByteBuffer bytes;
  private final int end;
  private final int width;
  private int next;
  private long left;
  private int repeated;

  /** Where the next packed value starts, or −1 in a run of one repeated value. */
  private long bit;

  RleDecoder(byte[] page, int start, int length, int width) throws IOException {
    if (length < 0 || length > page.length - start || width < 0 || width > Integer.SIZE) {
      throw new EOFException("a page is damaged");
    }
    // The padding lets the last value be read as part of a long.
    byte[] padded = new byte[length + Long.BYTES];
    System.arraycopy(page, start, padded, 0, length);
    bytes = ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN);
    end = length;
    this.width = width;
  }

  /** Fills the start of an array with the next values. */
  void read(int[] into, int count) throws IOException {
    for (int at = 0; at < count; ) {
      while (left == 0) {
        startRun();
      }
      int taken = (int) Math.min(left, count - at);
      if (bit < 0) {
        Arrays.fill(into, at, at + taken, repeated);
      } else {
        unpack(into, at, taken);
      }
      at += taken;
      left -= taken;
    }
  }

  private void unpack(int[] into, int first, int count) throws IOException {
    requireBytes((bit + (long) count * width + 7) / 8);
    long mask = (1L << width) - 1;
    long from = bit;
    for (int i = first; i < first + count; i++, from += width) {
      into[i] = (int) ((bytes.getLong((int) (from >>> 3)) >>> (from & 7)) & mask);
    }
    bit = from;
  }

  private void startRun() throws IOException {
    long header = 0;
    for (int shift = 0; ; shift += 7) {
      requireBytes(shift < Integer.SIZE ? next + 1L : Long.MAX_VALUE);
      byte part = bytes.get(next++);
      header |= (part & 0x7FL) << shift;
      if (part >= 0) {
        break;
      }
    }
    if ((header & 1) == 1) {
      left = 8 * (header >>> 1);
      bit = 8L * next;
      next = (int) Math.min(end, next + (header >>> 1) * width);
    } else {
      int length = (width + 7) / 8;
      requireBytes((long) next + length);
      left = header >>> 1;
      bit = -1;
      repeated = (int) (bytes.getLong(next) & ((1L << (8 * length)) - 1));
      next += length;
    }
  }

  private void requireBytes(long count) throws EOFException {
    if (count > end) {
      throw new EOFException("a page ends before its values do");
    }
  }
}
