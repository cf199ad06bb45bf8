package org.taxidispatch.core.foundations.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ApportionTest {

  @Test
  void theLargestRemaindersAreRoundedUp() {
    assertThat(Apportion.among(vector(14, 27, 0, 59), 10)).containsExactly(1, 3, 0, 6);
  }

  @Test
  void weightsOfZeroShareEqually() {
    assertThat(Apportion.among(new double[3], 7)).containsExactlyInAnyOrder(2, 2, 3);
  }

  @Test
  void equalsHandingOutOneByOneToTheFirstWhoLacksMost() {
    SplittableRandom random = new SplittableRandom(5);
    for (int round = 0; round < 500; round++) {
      double[] weights = random.ints(random.nextInt(1, 12), 1, 4).asDoubleStream().toArray();
      int total = random.nextInt(40);
      double[] lacking = new double[weights.length];
      Arrays.setAll(lacking, i -> total * (weights[i] / Vectors.sum(weights)));
      double[] expected = new double[weights.length];
      for (int given = 0; given < total; given++) {
        int neediest = 0;
        for (int i = 1; i < lacking.length; i++) {
          neediest = lacking[i] > lacking[neediest] ? i : neediest;
        }
        lacking[neediest]--;
        expected[neediest]++;
      }
      assertThat(Apportion.among(weights, total)).containsExactly(expected);
    }
  }
}
