package org.taxidispatch.solver.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.PriceBound;
import org.taxidispatch.solver.RandomProblems;

class IterativeSystemTest {
  static LongStream seeds() {
    return LongStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sweepsFindWhatFactoringTheWholeMatrixFinds(long seed) {
    BalancingProblem problem = RandomProblems.mixed(seed, 12);
    Random random = new Random(seed);
    try (Network network = new Network(problem.classes(), problem.horizon())) {
      double[] conductance =
          random.doubles(network.arcs).map(share -> Math.exp(12 * share - 6)).toArray();
      double[] inflow = network.sumInto(conductance);
      ValueSystem.Terms terms =
          new ValueSystem.Terms(
              conductance, inflow, random.doubles(network.nodes, 0.5, 5).toArray());
      try (ValueSystem whole = new DirectSystem(network, terms);
          ValueSystem swept = new IterativeSystem(network, terms)) {
        assertThat(List.of(whole.factor(1e-15), swept.factor(1e-15))).containsOnly(true);
        // The second solve starts from the first one's answer.
        for (int solve = 0; solve < 2; solve++) {
          double[] exact =
              IntStream.range(0, network.pools)
                  .mapToDouble(pool -> network.sends[pool] ? random.nextGaussian() : 0)
                  .toArray();
          double[] found = exact.clone();
          whole.solve(exact, 0);
          swept.solve(found, 1e-16);
          assertThat(found).containsExactly(exact, within(1e-6));
        }
      }
    }
  }

  @Test
  void largeProblemsCloseTheirGapInFewSweptSteps() {
    BalancingProblem problem =
        LongStream.range(0, 1000)
            .mapToObj(seed -> RandomProblems.of(5 * seed, 110))
            .filter(
                each ->
                    each.horizon().dimension() > 300
                        && each.objective().alpha() == 0.1
                        && each.horizon().roads().get(0).maxMoveKm() == 4)
            .findFirst()
            .orElseThrow();
    Flows staying = problem.staying();
    WorstCaseOracle rival =
        new SmoothSetOracle(problem.demand(), problem.objective().weights(staying.supply()));
    BalanceModel model = new BalanceModel(problem, rival);
    try (Network network = new Network(problem.classes(), problem.horizon());
        CentralPath path = new CentralPath(network, model, staying.supply(), true, false)) {
      double gap = 1;
      for (int step = 0;
          step < 40 && gap > 1e-6 && path.step(CentralPath.StepRule.LONG_STEPS, 0);
          step++) {
        gap =
            1
                - PriceBound.of(problem, rival.demand(), model.prices())
                    / problem.cost(
                        Flows.following(problem.classes(), problem.horizon(), path.proportions()));
      }
      assertThat(gap).isBetween(-1e-12, 1e-6);
    }
  }
}
