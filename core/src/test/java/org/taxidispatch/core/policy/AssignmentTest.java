package org.taxidispatch.core.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
  @Test
  void ordersHaveTheLeastTotalDistanceOfAnyChoice() {
    Random random = new Random(8);
    for (int trial = 0; trial < 50; trial++) {
      double[][] km =
          Stream.generate(
                  () ->
                      new double[] {
                        0, random.nextDouble(), random.nextDouble(), random.nextDouble()
                      })
              .limit(6)
              .toArray(double[][]::new);
      ToDoubleFunction<int[]> total =
          chosen ->
              Arrays.equals(Arrays.stream(chosen).sorted().toArray(), new int[] {0, 1, 1, 2, 3, 3})
                  ? IntStream.range(0, 6).mapToDouble(i -> km[i][chosen[i]]).sum()
                  : 1e9;
      double best =
          IntStream.range(0, 4096)
              .mapToObj(code -> IntStream.range(0, 6).map(i -> code >> 2 * i & 3).toArray())
              .mapToDouble(total)
              .min()
              .orElseThrow();
      assertThat(total.applyAsDouble(Assignment.choose(km, new int[] {1, 2, 1, 2})))
          .isCloseTo(best, within(1e-8));
    }
  }
}
