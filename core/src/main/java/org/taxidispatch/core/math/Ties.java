package org.taxidispatch.core.math;

/**
 * On a street grid many choices cost exactly the same. Rounding errors must not settle those, or
 * the same fleet would get other orders once it is written in degrees.
 */
public final class Ties {
  /** About a millionth, and a power of two so that sums are exact. */
  private static final double STEP = 0x1p-20;

  private Ties() {}

  /** A cost without its last digits. */
  public static double kept(double cost) {
    return Math.rint(cost / STEP) * STEP;
  }
}
