package org.taxidispatch.core.dispatch.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RiderAssignmentTest {
  @Test
  void itCostsWhatTryingEveryAssignmentCosts() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int rows = random.nextInt(1, 7);
      double[] prices = new double[rows];
      double[][] costs = new double[rows][6];
      List<int[]> options = new ArrayList<>();
      RiderAssignment assignment = new RiderAssignment();
      for (int row = 0; row < rows; row++) {
        boolean bound = random.nextInt(3) == 0;
        prices[row] = bound ? Double.POSITIVE_INFINITY : random.nextInt(5, 25);
        assignment.addRow(prices[row]);
        for (int column = 0; column < 6; column++) {
          boolean open = random.nextInt(3) == 0 || (bound && column == row);
          costs[row][column] = open ? random.nextInt(20) : Double.POSITIVE_INFINITY;
          if (open) {
            assignment.addOption(100 * column, costs[row][column]);
            options.add(new int[] {row, column});
          }
        }
      }

      List<int[]> chosen = Arrays.stream(assignment.solve()).mapToObj(options::get).toList();

      assertThat(chosen.stream().map(option -> option[0])).doesNotHaveDuplicates();
      assertThat(chosen.stream().map(option -> option[1])).doesNotHaveDuplicates();
      double[] paid = prices.clone();
      chosen.forEach(option -> paid[option[0]] = costs[option[0]][option[1]]);
      assertThat(Arrays.stream(paid).sum()).isEqualTo(least(costs, prices, 0, 0));
    }
  }

  private static double least(double[][] costs, double[] prices, int row, int taken) {
    if (row == costs.length) {
      return 0;
    }
    double best = prices[row] + least(costs, prices, row + 1, taken);
    for (int column = 0; column < costs[row].length; column++) {
      if ((taken >> column & 1) == 0) {
        best =
            Math.min(best, costs[row][column] + least(costs, prices, row + 1, taken | 1 << column));
      }
    }
    return best;
  }
}
