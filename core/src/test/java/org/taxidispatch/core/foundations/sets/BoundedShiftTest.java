package org.taxidispatch.core.foundations.sets;

import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import org.junit.jupiter.api.Test;

class BoundedShiftTest {
  private final BoundedShift shift =
      new BoundedShift(
              vector(10, 10),
              new Covariance(new double[][] {{2, 1}, {1, 2}}),
              vector(0, 0),
              vector(12, 99))
          .turnTo(vector(1, 2));

  @Test
  void theVarianceAlongTheWeightsIsTheirQuadraticForm() {
    assertClose(shift.weightsVariance(), 2 + 2 * 2 + 8);
  }

  @Test
  void entriesHeldAtTheirBoundHoldBackCorrelatedOnes() {
    // Unbounded, the shift is (4, 5). Halving the first takes the direction (0, 2).
    BoundedShift.Result result = shift.shift(1, 0);
    assertClose(result.point(), 12, 14);
    assertClose(vector(result.length(), result.variance(), result.linearValue()), 2, 8, 20 + 12);
  }

  @Test
  void boundsThatNoLongerBindAreReleased() {
    shift.shift(1, 0);
    assertClose(shift.shift(0.25, 0).point(), 11, 11.25);
  }
}
