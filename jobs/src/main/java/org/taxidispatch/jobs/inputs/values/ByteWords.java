package org.taxidispatch.jobs.inputs.values;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at a time. */
public final class ByteWords {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  private static final long ZEROS = repeated('0');

  private ByteWords() {}

  public static long at(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  public static long repeated(char character) {
    return character * 0x0101010101010101L;
  }

  /** The high bit of each byte that equals the pattern's. */
  public static long matches(long word, long pattern) {
    long difference = word ^ pattern;
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }

  public static int firstMatch(long matches) {
    return Long.numberOfTrailingZeros(matches) >>> 3;
  }

  /** The number that the last bytes of a word spell, or −1 unless they are all digits. */
  static long lastDigits(long word, int count) {
    long digits = (word ^ ZEROS) & (-1L << (Byte.SIZE * (Long.BYTES - count)));
    if (!areDigits(digits)) {
      return -1;
    }
    long pairs = pairs(digits) & 0x00FF00FF00FF00FFL;
    long fours = (100 * pairs + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (10_000 * fours + (fours >>> 32)) & 0xFFFFFFFFL;
  }

  /** Whether every byte is from 0 to 9. */
  static boolean areDigits(long digits) {
    return (((digits + repeated((char) (0x7F - 9))) | digits) & ~LOW_BITS) == 0;
  }

  /** Puts in each byte the number that its digit and the next one spell. */
  static long pairs(long digits) {
    return 10 * digits + (digits >>> Byte.SIZE);
  }
}
