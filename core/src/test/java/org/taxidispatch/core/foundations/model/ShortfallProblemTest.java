package org.taxidispatch.core.foundations.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShortfallProblemTest {
  private static final Horizon TWO_KM =
      new Horizon(List.of(new AllowedMoves(new double[][] {{0, 2}, {2, 0}}, 4)), List.of());
  private static final ShortfallProblem PROBLEM =
      new ShortfallProblem(vector(20, 0), TWO_KM.roads().get(0), vector(0, 6), vector(0, 4), 10);

  @Test
  void costIsKmPlusThePriceOfScarfsBound() {
    // Three spare at a deviation of 4 fall short by (5 − 3) / 2.
    assertClose(
        PROBLEM.cost(
            Flows.following(
                new FleetState(PROBLEM.vacant(), new double[2]),
                TWO_KM,
                new double[][][] {{{11, 9}, {0, 0}}})),
        18 + 10);
  }

  @Test
  void theBoundMeetsTheOptimumAtTheRightPricesAndNeverPassesIt() {
    // Moving 9 is best, since there the bound's slope is the 2 km of a move.
    assertClose(PROBLEM.bound(vector(0, 2)), 28);
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      assertThat(PROBLEM.bound(random.doubles(2, -3, 13).toArray())).isLessThanOrEqualTo(28);
    }
  }
}
