package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.BalancingEngine;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Objective;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.foundations.model.WholeMoves;
import org.taxidispatch.core.foundations.sets.BoxSet;
import org.taxidispatch.core.foundations.sets.BudgetSet;
import org.taxidispatch.core.foundations.sets.NominalSet;
import org.taxidispatch.core.foundations.sets.UncertaintySet;
import org.taxidispatch.solver.interior.InteriorPointEngine;
import org.taxidispatch.solver.scip.GeneralPolytope;

class EnginesTest {
  private static final BalancingEngine FAST = Engines.named("fast", 1e-6);
  private static final BalancingEngine SCIP = Engines.named("scip", 1e-6);

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void plansAreFeasibleAndEachEnginesBoundHoldsForTheOther(long seed) {
    BalancingProblem problem = RandomProblems.of(seed, 8);
    List<Plan> plans = List.of(FAST.solve(problem), SCIP.solve(problem));
    for (Plan plan : plans) {
      assertFeasible(problem, plan);
      assertThat(plan.gap()).isLessThanOrEqualTo(1e-6);
      plans.forEach(
          other ->
              assertThat(plan.lowerBound()).isLessThanOrEqualTo(other.cost() * (1 + 1e-9) + 1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theInteriorPointAgreesWithScipOnMixedFleets(long seed) {
    BalancingProblem problem = RandomProblems.mixed(seed, 6);
    Plan ours = new InteriorPointEngine(1e-6).solve(problem);
    Plan theirs = SCIP.solve(problem);
    assertThat(ours.gap()).isLessThanOrEqualTo(1e-6);
    assertThat(ours.lowerBound()).isLessThanOrEqualTo(theirs.cost() * (1 + 1e-9) + 1e-12);
    assertThat(theirs.lowerBound()).isLessThanOrEqualTo(ours.cost() * (1 + 1e-9) + 1e-12);
  }

  @Test
  void theInteriorPointRarelyNeedsHelp() {
    BalancingEngine alone = new InteriorPointEngine(1e-6);
    assertThat(
            LongStream.range(0, 500)
                .filter(seed -> alone.solve(RandomProblems.of(seed, 25)).gap() > 1e-6)
                .count())
        .isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"fast, 500", "scip, 500", "fast, 0.5", "scip, 0.5"})
  void twoRegionsMatchSearchingEverySplit(String engine, double penalty) {
    // The smaller penalty makes the problem not convex.
    for (double km : new double[] {0.3, 3, 9}) {
      Horizon horizon =
          new Horizon(List.of(new AllowedMoves(new double[][] {{0, km}, {km, 0}}, 10)), List.of());
      BalancingProblem problem =
          new BalancingProblem(
              new Objective(0.5, 2, penalty),
              new FleetState(new double[] {6, 0}, new double[2]),
              horizon,
              new NominalSet(new double[] {3, 20}));
      double best =
          IntStream.rangeClosed(0, 60_000)
              .mapToDouble(i -> i / 1e4)
              .map(
                  moved ->
                      km * moved
                          + penalty * (Math.max(0, 1 - moved) + Math.max(0, moved - 5))
                          + 6 / Math.sqrt(Math.max(1, 6 - moved))
                          + 40 / Math.sqrt(Math.max(1, moved)))
              .min()
              .orElseThrow();
      assertThat(Engines.named(engine, 1e-6).solve(problem).cost())
          .isCloseTo(best, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast", "scip"})
  void answersDoNotChangeSideBySide(String name) {
    BalancingEngine engine = Engines.named(name, 1e-6);
    LongFunction<double[][][]> solve =
        seed -> engine.solve(RandomProblems.of(seed, 6)).flows().vehicles();
    assertThat(LongStream.range(0, 20).parallel().mapToObj(solve).toArray())
        .isEqualTo(LongStream.range(0, 20).mapToObj(solve).toArray());
  }

  @ParameterizedTest
  @CsvSource({"3, 100", "3, 0", "9, 40", "30, 40", "500, 40"})
  void budgetsStayWithTheFastEngineAndGeneralPolytopesGoToScip(double budget, double beta) {
    // The budgets run from no room above the lower bounds to more than the upper ones can spend.
    BudgetSet set =
        new BudgetSet(
            new BoxSet(new double[] {1, 2, 0}, new double[] {20, 2, 35}),
            new int[] {3},
            new double[] {budget});
    Horizon horizon =
        new Horizon(
            List.of(new AllowedMoves(new double[][] {{0, 1, 2}, {1, 0, 1}, {2, 1, 0}}, 10)),
            List.of());
    Function<UncertaintySet, Plan> solve =
        demand ->
            FAST.solve(
                new BalancingProblem(
                    Objective.convexOver(set, 0.5, beta),
                    new FleetState(new double[] {2, 25, 0}, new double[3]),
                    horizon,
                    demand));
    Plan direct = solve.apply(set);
    Plan general = solve.apply(new GeneralPolytope(set.coefficients(), set.limits()));
    assertThat(List.of(direct.engine(), general.engine())).containsExactly("fast", "scip");
    assertThat(direct.cost()).isCloseTo(general.cost(), within(1e-6 * general.cost() + 1e-9));
  }

  @Test
  void scipTakesOverAndThePlanSaysSo() {
    BalancingEngine givesUp =
        problem -> {
          Flows staying = problem.staying();
          return new Plan(staying, problem.cost(staying), 0, "fast", false);
        };
    Plan plan = new FallbackEngine(givesUp, SCIP, 1e-6).solve(RandomProblems.of(2, 6));
    assertThat(plan.engine()).isEqualTo("scip");
    assertThat(plan.fallback()).isTrue();
    assertThat(plan.gap()).isLessThanOrEqualTo(1e-6);
  }

  private static void assertFeasible(BalancingProblem problem, Plan plan) {
    FleetState fleet = problem.fleet();
    int[][] moves = WholeMoves.round(plan.flows().vehicles()[0]);
    for (int slot = 0; slot < problem.horizon().slots(); slot++) {
      AllowedMoves roads = problem.horizon().roads().get(slot);
      double[] supply = new double[roads.regions()];
      for (int from = 0; from < supply.length; from++) {
        double[] row = plan.flows().vehicles()[slot][from];
        assertThat(Vectors.sum(row)).isCloseTo(fleet.vacant()[from], within(1e-8));
        for (int to = 0; to < row.length; to++) {
          assertThat(row[to]).isBetween(0.0, roads.allows(from, to) ? Double.MAX_VALUE : 0);
          assertThat(slot > 0 || moves[from][to] == 0 || roads.allows(from, to)).isTrue();
          supply[to] += row[to];
        }
        assertThat(slot > 0 || Arrays.stream(moves[from]).sum() == fleet.vacant()[from]).isTrue();
      }
      if (slot + 1 < problem.horizon().slots()) {
        fleet = problem.horizon().transitions().get(slot).apply(supply, fleet.occupied());
      }
    }
  }
}
