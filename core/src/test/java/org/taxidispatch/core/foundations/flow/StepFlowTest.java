package org.taxidispatch.core.foundations.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class StepFlowTest {
  private static final int REGIONS = 3;
  private static final int UNITS = 4;
  private static final double[] STEP_WEIGHTS = {1, 0.5};

  @Test
  void itCostsWhatTryingEveryMoveCostsAlsoWhenSolvedAgain() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      double[][] moveCosts = new double[REGIONS][REGIONS];
      for (int from = 0; from < REGIONS; from++) {
        int origin = from;
        Arrays.setAll(
            moveCosts[from],
            to ->
                to == origin
                    ? 0
                    : random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : 1 + random.nextInt(6));
      }
      int[] places = random.ints(UNITS, 0, REGIONS).toArray();
      long[] units = new long[REGIONS];
      Arrays.stream(places).forEach(region -> units[region]++);
      StepFlow flow = new StepFlow(units, moveCosts, STEP_WEIGHTS, 20);
      for (int round = 0; round < 3; round++) {
        int[] wanted = random.ints(STEP_WEIGHTS.length * REGIONS, 0, UNITS).toArray();

        flow.solve(
            (step, region) ->
                held ->
                    new CostCurve.Piece(
                        held, held + 1, 2 * (held - wanted[step * REGIONS + region]) + 1));

        double[] cost = {0};
        flow.forEachMove(
            (step, from, to, moved) -> cost[0] += moved * STEP_WEIGHTS[step] * moveCosts[from][to]);
        for (int node = 0; node < wanted.length; node++) {
          cost[0] += Math.pow((double) flow.held(node / REGIONS, node % REGIONS) - wanted[node], 2);
        }
        assertThat(cost[0]).isEqualTo(least(0, places, moveCosts, wanted));
      }
    }
  }

  @Test
  void anOfferIsTakenByNoMoreUnitsThanItIsFor() {
    StepFlow flow =
        new StepFlow(new long[] {5, 0}, new double[][] {{0, 9}, {9, 0}}, new double[] {1}, 4);
    LongSupplier taken = flow.offer(0, 1, 2, 1);

    flow.solve((step, region) -> held -> new CostCurve.Piece(0, Long.MAX_VALUE, -4 * region));

    assertThat(taken.getAsLong()).isEqualTo(2);
    assertThat(flow.held(0, 0)).isEqualTo(3);
  }

  /** Each region pays the square of how far it is from what it wants. */
  private static double least(int step, int[] places, double[][] moveCosts, int[] wanted) {
    if (step == STEP_WEIGHTS.length) {
      return 0;
    }
    double best = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < Math.pow(REGIONS, UNITS); choice++) {
      int[] next = new int[UNITS];
      int[] held = new int[REGIONS];
      double cost = 0;
      for (int unit = 0, rest = choice; unit < UNITS; unit++, rest /= REGIONS) {
        next[unit] = rest % REGIONS;
        held[next[unit]]++;
        cost += STEP_WEIGHTS[step] * moveCosts[places[unit]][next[unit]];
      }
      for (int region = 0; region < REGIONS; region++) {
        cost += Math.pow(held[region] - wanted[step * REGIONS + region], 2);
      }
      best = Math.min(best, cost + least(step + 1, next, moveCosts, wanted));
    }
    return best;
  }
}
