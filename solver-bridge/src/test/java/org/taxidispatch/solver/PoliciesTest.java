package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.model.BalancingProblem;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.model.Objective;
import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.model.VehicleClass;
import org.taxidispatch.core.policy.Decision;
import org.taxidispatch.core.policy.Event;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.policy.Order;
import org.taxidispatch.core.policy.Outlook;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.core.policy.SeatBalancing;
import org.taxidispatch.core.policy.Situation;
import org.taxidispatch.core.policy.TaxiOrdersProblem;
import org.taxidispatch.core.sets.NominalSet;
import org.taxidispatch.solver.scip.OrToolsNetwork;

class PoliciesTest {
  static Stream<Arguments> policiesAndEngines() {
    return Policies.names().stream()
        .flatMap(policy -> Engines.NAMES.stream().map(engine -> Arguments.of(policy, engine)));
  }

  @ParameterizedTest
  @MethodSource("policiesAndEngines")
  void everyPolicyButNoneSendsVehiclesToTheBusyRegion(String policy, String engine) {
    for (Integer[] seats : new Integer[][] {{4}, {2, 6}}) {
      Situation situation =
          ThreeRegions.situation(ThreeRegions.knowledge(List.of(), seats), 6, 14, 0);
      Decision decision =
          Policies.named(policy, ThreeRegions.OPTIONS, Engines.all(engine, 1e-6)).decide(situation);
      List<Order> orders = decision.orders(situation);
      assertThat(orders).hasSize(20);
      long sent = orders.stream().filter(order -> order.region() == 2).count();
      assertThat(sent)
          .isEqualTo(
              Arrays.stream(decision.moves()).flatMap(Arrays::stream).mapToInt(row -> row[2]).sum())
          .isBetween(policy.equals("none") ? 0L : 3L, policy.equals("none") ? 0L : 20L);
      assertThat(Arrays.stream(decision.flows().supply(), 0, 3).sum())
          .isEqualTo(seats.length == 1 ? 20 : 80);
      // Region 0 is 2 km from region 2, past the limit of the receding horizon.
      assertThat(
              policy.startsWith("rhc")
                  && orders.subList(0, 6).stream().anyMatch(order -> order.region() == 2))
          .isFalse();
    }
  }

  @Test
  void anUpdatedOutlookFollowsTheLastSlotAndNoLaterOne() {
    Knowledge knowledge = ThreeRegions.knowledge(List.of(), 4);
    double[][] came =
        Collections.nCopies(24, new double[] {900, 900, 900}).toArray(double[][]::new);
    came[11] = new double[] {2, 0, 62};
    knowledge.pickups().byDate().put(ThreeRegions.DAY.date(), came);
    Outlook outlook = ThreeRegions.situation(knowledge, 1, 1, 1).outlook();
    // The usual pickups are 30 here and 32 in the city, and both ratios are padded with 20.
    double ratio = (62 + 20 * 84.0 / 52) / 50;
    assertThat(outlook.updated().pickups(Outlook.Level.MEAN, 0, 60)[2])
        .isCloseTo(30 + 30 * (ratio - 1) * 0.85, within(1e-9));
    assertThat(outlook.pickups(Outlook.Level.MEAN, 0, 60)[2]).isCloseTo(30, within(1e-9));
  }

  @Test
  void theManualsExampleIsOneClass() {
    assertThat(
            new FollowDemand()
                .decide(ThreeRegions.situation(ThreeRegions.knowledge(List.of(), 4), 16, 0, 0))
                .moves()[0][0])
        .containsExactly(1, 0, 15);
  }

  @Test
  void eventsDrawTaxisOnlyUnderTheRobustForm() {
    LocalDateTime noon = ThreeRegions.DAY.date().atTime(12, 0);
    Situation situation =
        ThreeRegions.situation(
            ThreeRegions.knowledge(
                List.of(new Event(noon, noon.plusHours(1), new int[24], 500)), 4),
            0,
            20,
            0);
    ToIntFunction<String> sent =
        policy ->
            Policies.named(policy, ThreeRegions.OPTIONS, ThreeRegions.SOLVERS)
                .decide(situation)
                .moves()[0][1][0];
    assertThat(sent.applyAsInt("rhc")).isLessThan(3);
    assertThat(sent.applyAsInt("rhc-robust")).isGreaterThan(15);
  }

  @Test
  void mixedSeatsMatchSearchingEverySplit() {
    Horizon horizon =
        new Horizon(List.of(new Roads(new double[][] {{0, 3}, {3, 0}}, 4)), List.of());
    FleetState two = new FleetState(new double[] {2, 0}, new double[2]);
    double best =
        IntStream.range(0, 1001 * 1001)
            .mapToDouble(
                i -> {
                  double cars = i % 1001 / 500.0;
                  double vans = Math.floorDiv(i, 1001) / 500.0;
                  double seats = 2 * cars + 6 * vans;
                  return seats < 1 || seats > 15
                      ? 1e9
                      : 3 * (cars + vans) + 10 * (3 / Math.sqrt(16 - seats) + 9 / Math.sqrt(seats));
                })
            .min()
            .orElseThrow();
    assertThat(
            ThreeRegions.SOLVERS
                .balancing()
                .solve(
                    new BalancingProblem(
                        new Objective(0.5, 10, 100),
                        List.of(new VehicleClass(2, two), new VehicleClass(6, two)),
                        horizon,
                        new NominalSet(new double[] {3, 9})))
                .cost())
        .isCloseTo(best, withinPercentage(1e-3));
  }

  @Test
  void theUpperLevelMovesJustEnoughToReachItsBand() {
    Situation situation = ThreeRegions.situation(ThreeRegions.knowledge(List.of(), 4), 3, 0, 51);
    Decision idle =
        new SeatBalancing(
                new SeatBalancing.Options(1, 1.5, 100, 0), ThreeRegions.SOLVERS.programs())
            .decide(ThreeRegions.situation(ThreeRegions.knowledge(List.of(), 4), 0, 0, 54));
    // Region 0 needs 54 × (3 / 36) / 1.5 = 3 vehicles, and may hold 54 × (1 / 28) × 1.5 = 2.89.
    assertThat(idle.moves()[0][2]).containsExactly(3, 0, 51);
    assertThat(
            new SeatBalancing(
                    new SeatBalancing.Options(1, 1.5, 0.01, 0), ThreeRegions.SOLVERS.programs())
                .decide(situation)
                .slackSeats())
        .isCloseTo(4 * (3 - 81.0 / 28), within(1e-6));
  }

  @Test
  void taxiOrdersMatchTryingEveryOrder() {
    Random random = new Random(4);
    for (int trial = 0; trial < 25; trial++) {
      Supplier<double[][]> km =
          () ->
              IntStream.range(0, 3)
                  .mapToObj(
                      own ->
                          IntStream.range(0, 3)
                              .mapToDouble(to -> to == own ? 0 : random.nextDouble(3))
                              .toArray())
                  .toArray(double[][]::new);
      double[][] shares =
          Stream.generate(() -> random.doubles(3).map(u -> u * u).toArray())
              .limit(2)
              .map(row -> Vectors.scaled(1 / Vectors.sum(row), row))
              .toArray(double[][]::new);
      TaxiOrdersProblem problem = new TaxiOrdersProblem(km.get(), km.get(), shares, 0.5, 2);
      double best =
          IntStream.range(0, 729)
              .mapToDouble(
                  code -> {
                    double cost = 0;
                    double[][] counts = new double[2][3];
                    for (int taxi = 0, rest = code; taxi < 3; taxi++, rest /= 9) {
                      for (double leg :
                          new double[] {
                            problem.firstKm()[taxi][rest % 3],
                            problem.laterKm()[rest % 3][rest / 3 % 3]
                          }) {
                        cost += leg > 2 ? 1e9 : 0.5 * leg;
                      }
                      counts[0][rest % 3]++;
                      counts[1][rest / 3 % 3]++;
                    }
                    return cost
                        + IntStream.range(0, 6)
                            .mapToDouble(
                                i -> Math.abs(counts[i / 3][i % 3] - 3 * shares[i / 3][i % 3]))
                            .sum();
                  })
              .min()
              .orElseThrow();
      assertThat(problem.solve(OrToolsNetwork::new).cost()).isCloseTo(best, within(1e-5));
    }
  }
}
