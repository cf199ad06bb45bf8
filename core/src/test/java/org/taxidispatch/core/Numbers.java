package org.taxidispatch.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Short forms for tests of vectors. */
public final class Numbers {
  private Numbers() {}

  public static double[] vector(double... values) {
    return values;
  }

  /** Equal up to rounding. */
  public static void assertClose(double[] actual, double... expected) {
    assertThat(actual).containsExactly(expected, within(1e-6));
  }

  public static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-6));
  }
}
