package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.ShortfallProblem;
import org.taxidispatch.core.foundations.model.ShortfallSolver;
import org.taxidispatch.core.spi.Decision;

class ShortfallSolverTest {
  private static final ShortfallSolver SOLVER = Engines.all("fast", 1e-6).shortfall();

  @Test
  void twoRegionsMatchSearchingEverySplit() {
    AllowedMoves roads = new AllowedMoves(new double[][] {{0, 2}, {2, 0}}, 4);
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
                        new double[] {10, 0}, roads, new double[] {1, 6}, new double[] {1, 3}, 10))
                .cost())
        .isCloseTo(best, withinPercentage(1e-4));
  }

  // One more vehicle is worth 10 × (1 − z / √(4² + z²)) / 2 km where z are spare. That is 2 km at
  // z = 3, 5 km at z = 0 and 8 km at z = −3, and never 11 km. The need is 6.
  @ParameterizedTest
  @CsvSource({"2, 9", "5, 6", "8, 3", "11, 0"})
  void vehiclesMoveUntilOneMoreIsWorthLessThanItsDrive(double km, double moved) {
    AllowedMoves roads = new AllowedMoves(new double[][] {{0, km}, {km, 0}}, 20);
    ShortfallProblem problem =
        new ShortfallProblem(
            new double[] {100, 0}, roads, new double[] {0, 6}, new double[] {0.1, 4}, 10);
    assertThat(SOLVER.solve(problem).flows().vehicles()[0][0][1]).isCloseTo(moved, within(0.01));
  }

  // In an hour the east needs 30 − 2 vehicles, with a deviation of √32.01 = 5.66. So large a fleet
  // has the least load, which makes these prices 5, 2 and 0.95 km. A vehicle is then worth its 1 km
  // up to 28 + 0.75 × 5.66 = 32.2, up to 28, and never.
  @ParameterizedTest
  @CsvSource({"47.287, 32", "18.915, 28", "9, 0"})
  void thePolicyMovesWhatScarfsBoundPaysFor(String priceKm, int moved) {
    Map<String, String> settings =
        Map.of(
            "shortfall.price-km",
            priceKm,
            "shortfall.look-ahead-minutes",
            "60",
            "shortfall.steps",
            "1",
            "shortfall.stock-share",
            "0");
    Decision decision =
        ThreeRegions.start("shortfall", ThreeRegions.SOLVERS, settings)
            .decide(ThreeRegions.situation(ThreeRegions.model(4), 0, 200, 0));
    assertThat(decision.moves()[0][1]).containsExactly(0, 200 - moved, moved);
  }

  @Test
  void gapsCloseOnUnkindProblems() {
    assertThat(
            LongStream.range(0, 1500)
                .filter(
                    seed -> {
                      BalancingProblem shape = RandomProblems.of(5 * seed, 25);
                      Random random = new Random(Seeds.stream(seed).nextLong());
                      int size = shape.horizon().slots() * shape.horizon().regions(0);
                      double scale = 1 + shape.fleet().vehicles() / shape.horizon().regions(0);
                      double[] need = random.doubles(size, -scale, 1.5 * scale).toArray();
                      double[] deviation =
                          random.doubles(size).map(u -> 0.1 + Math.pow(u, 4) * scale).toArray();
                      return SOLVER
                              .solve(
                                  new ShortfallProblem(
                                      shape.fleet().vacant(),
                                      shape.horizon().roads().get(0),
                                      need,
                                      deviation,
                                      Math.pow(10, random.nextDouble(0, 3))))
                              .gap()
                          > 1e-6;
                    }))
        .isEmpty();
  }
}
