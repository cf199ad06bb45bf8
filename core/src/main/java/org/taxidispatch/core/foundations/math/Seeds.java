package org.taxidispatch.core.foundations.math;

import java.util.SplittableRandom;

/** Random streams that depend on what they are for, never on the order in which work is done. */
public final class Seeds {
  private Seeds() {}

  public static SplittableRandom stream(long seed, long... purpose) {
    long mixed = mix(0, seed);
    for (long part : purpose) {
      mixed = mix(mixed, part);
    }
    return new SplittableRandom(mixed);
  }

  /** Takes one more part into a hash. */
  public static long mix(long hash, long part) {
    return new SplittableRandom(hash ^ part).nextLong();
  }
}
