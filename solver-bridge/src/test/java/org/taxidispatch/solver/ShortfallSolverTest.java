package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.math.Seeds;
import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.model.ShortfallProblem;

class ShortfallSolverTest {
  private static final ShortfallProblem.Solver SOLVER = Engines.all("fast", 1e-6).shortfall();

  @Test
  void twoRegionsMatchSearchingEverySplit() {
    Horizon horizon =
        new Horizon(List.of(new Roads(new double[][] {{0, 2}, {2, 0}}, 4)), List.of());
    double best =
        IntStream.rangeClosed(0, 100_000)
            .mapToDouble(i -> i / 1e4)
            .map(
                moved ->
                    2 * moved
                        + 5
                            * (Math.hypot(1, 9 - moved)
                                - (9 - moved)
                                + Math.hypot(3, moved - 6)
                                - (moved - 6)))
            .min()
            .orElseThrow();
    assertThat(
            SOLVER
                .solve(
                    new ShortfallProblem(
                        new FleetState(new double[] {10, 0}, new double[2]),
                        horizon,
                        new double[] {1, 6},
                        new double[] {1, 3},
                        10))
                .cost())
        .isCloseTo(best, withinPercentage(1e-4));
  }

  @Test
  void gapsCloseOnUnkindProblems() {
    assertThat(
            LongStream.range(0, 1500)
                .filter(
                    seed -> {
                      BalancingProblem shape = RandomProblems.of(5 * seed, 25);
                      Random random = new Random(Seeds.stream(seed).nextLong());
                      int size = shape.horizon().dimension();
                      double scale = 1 + shape.fleet().vehicles() / shape.horizon().regions(0);
                      double[] need = random.doubles(size, -scale, 1.5 * scale).toArray();
                      double[] deviation =
                          random.doubles(size).map(u -> 0.1 + Math.pow(u, 4) * scale).toArray();
                      return SOLVER
                              .solve(
                                  new ShortfallProblem(
                                      shape.fleet(),
                                      shape.horizon(),
                                      need,
                                      deviation,
                                      Math.pow(10, random.nextDouble(0, 3))))
                              .gap()
                          > 1e-6;
                    }))
        .isEmpty();
  }
}
