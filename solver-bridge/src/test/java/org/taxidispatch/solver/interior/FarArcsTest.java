package org.taxidispatch.solver.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Objective;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.foundations.model.PriceBound;
import org.taxidispatch.core.foundations.sets.NominalSet;
import org.taxidispatch.solver.RandomProblems;

class FarArcsTest {
  /** Nominal problems with one to three classes, in which every move is allowed. */
  static Stream<BalancingProblem> wideProblems() {
    return LongStream.range(0, 1000)
        .mapToObj(seed -> RandomProblems.mixed(5 * seed, 60))
        .filter(
            problem ->
                problem.horizon().roads().get(0).maxMoveKm() == 20
                    && problem.horizon().regions(0) > 40
                    && problem.objective().alpha() <= 0.5)
        .limit(6);
  }

  @ParameterizedTest
  @MethodSource("wideProblems")
  void startingNearFindsTheCostOfAllArcs(BalancingProblem problem) {
    Plan whole = follow(problem, false, Integer.MAX_VALUE);
    Plan near = follow(problem, true, Integer.MAX_VALUE);
    assertThat(List.of(whole.gap(), near.gap())).allMatch(gap -> gap <= 1e-6);
    assertThat(near.cost()).isCloseTo(whole.cost(), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @MethodSource("wideProblems")
  void exactStepsTakeOverFromSweepsOnTheWay(BalancingProblem problem) {
    assertThat(follow(problem, true, 3).gap()).isLessThanOrEqualTo(1e-6);
  }

  @Test
  void vehiclesCrossTheCityWhereOnlyThatPays() {
    int regions = 60;
    double[][] km = new double[regions][regions];
    for (int from = 0; from < regions; from++) {
      for (int to = 0; to < regions; to++) {
        // One long move is shorter than any chain of moves.
        km[from][to] = Math.sqrt(Math.abs(from - to));
      }
    }
    double[] vacant = Vectors.filled(regions, 1);
    vacant[0] = 101;
    double[] demand = new double[regions];
    demand[regions - 1] = 400;
    BalancingProblem problem =
        new BalancingProblem(
            new Objective(1, 10, 4000),
            new FleetState(vacant, new double[regions]),
            new Horizon(List.of(new AllowedMoves(km, 10)), List.of()),
            new NominalSet(demand));
    // The last region's cost, 4000 / supply, falls as fast as the km rise at this supply.
    double supply = Math.sqrt(4000 / km[0][regions - 1]);
    assertThat(follow(problem, true, Integer.MAX_VALUE).flows().vehicles()[0][0][regions - 1])
        .isCloseTo(supply - 1, withinPercentage(0.5));
  }

  /** One path, with no second attempt behind it. */
  private static Plan follow(BalancingProblem problem, boolean startsNear, int sweptSteps) {
    Flows staying = problem.staying();
    WorstCaseOracle oracle =
        new SmoothSetOracle(problem.demand(), problem.objective().weights(staying.supply()));
    BalanceModel model = new BalanceModel(problem, oracle);
    Plan best = new Plan(staying, problem.cost(staying), 0, "", false);
    try (Network network = new Network(problem.classes(), problem.horizon())) {
      int allowed = network.arcs;
      try (CentralPath path =
          new CentralPath(network, model, staying.supply(), startsNear, startsNear)) {
        for (int step = 0; step < 50 && best.gap() > 1e-6; step++) {
          if (step == sweptSteps) {
            path.stopSweeping();
          }
          assertThat(path.step(CentralPath.StepRule.LONG_STEPS, 1e-8 * best.lowerBound())).isTrue();
          Flows flows = Flows.following(problem.classes(), problem.horizon(), path.proportions());
          best =
              best.improvedBy(
                  flows,
                  problem.cost(flows),
                  PriceBound.of(problem, oracle.demand(), model.prices()));
        }
      }
      assertThat(network.arcs < allowed).isEqualTo(startsNear);
    }
    return best;
  }
}
