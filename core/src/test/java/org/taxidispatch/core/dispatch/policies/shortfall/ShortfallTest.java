package org.taxidispatch.core.dispatch.policies.shortfall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;
import static org.taxidispatch.core.Town.at;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.Scene;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.foundations.model.Flows;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.foundations.model.ShortfallProblem;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Order;
import org.taxidispatch.core.spi.Solvers;
import org.taxidispatch.core.spi.Taxis;

class ShortfallTest {
  private final Scene scene = new Scene().pickupsPerHour(6, 0, 48);
  private final List<ShortfallProblem> asked = new ArrayList<>();
  private double[][] answer = new double[3][3];

  /** In ten minutes the pickups are (1, 0, 8), and as many drop-offs are (3, 6, 0). */
  @BeforeEach
  void sendRidersWest() {
    scene.outlook.dropoffShares = vector(1.0 / 3, 2.0 / 3, 0);
  }

  @Test
  void needIsPickupsLessDropoffs() {
    assertClose(problem("shortfall.stock-share=0").need(), -2, -6, 8);
  }

  @Test
  void pickupsAndDropoffsBothAddToTheVariance() {
    assertClose(variances(problem("shortfall.stock-share=0")), 4.01, 6.01, 8.01);
  }

  @Test
  void stockGrowsAsPickupsToTheTwoThirds() {
    scene.vacant(20, 0, 0);
    // Half of the 20 spare vehicles are split 1 : 0 : 4, which adds (2, 0, 8).
    assertClose(problem().need(), 0, -6, 16);
  }

  @Test
  void stockGrowsAsTheCubeRootOfArea() {
    scene.vacant(12, 0, 0).regions =
        List.of(Town.region(0, 8), Town.region(1, 1), Town.region(2, 1));
    // Six vehicles are split 2 : 0 : 4.
    assertClose(problem().need(), 0, -6, 12);
  }

  @Test
  void partOfTheStockCountsAsDeviation() {
    scene.vacant(20, 0, 0);
    // A quarter of the stock (2, 0, 8), squared, adds (0.25, 0, 4).
    assertClose(variances(problem("shortfall.stock-spread=0.25")), 4.26, 6.01, 12.01);
  }

  @Test
  void waitingRidersAddToNeedAndLeaveFewerSpare() {
    scene.vacant(20, 0, 0).taxis.waitingRiders()[1] = 5;
    // Half of the 15 spare vehicles add (1.5, 0, 6) to (−2, −1, 8).
    assertClose(problem().need(), -0.5, -1, 14);
  }

  @Test
  void swampedFleetsKeepNoStock() {
    scene.vacant(2, 0, 0).taxis.waitingRiders()[1] = 5;
    assertClose(problem().need(), -2, -1, 8);
  }

  @Test
  void tripsUnderWayCountIfTheyEndInTimeAndGuideLaterOnes() {
    scene
        .taxis
        .arrivals()
        .addAll(List.of(new Taxis.Arrival("0", 2, 10), new Taxis.Arrival("0", 0, 11)));
    // Eight more trips end, in shares of 0.3 × (1/3, 2/3, 0) + 0.7 × (1/2, 0, 1/2).
    ShortfallProblem problem = problem("shortfall.stock-share=0");
    assertClose(problem.need(), 1 - 3.6, -1.6, 8 - 1 - 2.8);
    assertClose(variances(problem), 4.61, 1.61, 10.81);
  }

  @Test
  void surplusArrivalsAreSpareAndLeaveNoTripUnseen() {
    scene
        .vacant(7, 0, 0)
        .taxis
        .arrivals()
        .addAll(Collections.nCopies(12, new Taxis.Arrival("0", 1, 3)));
    // The need (1, −12, 8) leaves 10 spare, and half of those add (1, 0, 4).
    assertClose(problem().need(), 2, -12, 12);
  }

  @Test
  void laterStepsLookThreeAndFiveTimesAsFar() {
    assertClose(
        problem("shortfall.stock-share=0", "shortfall.steps=3").need(),
        -2,
        -6,
        8,
        -6,
        -18,
        24,
        -10,
        -30,
        40);
  }

  @Test
  void demandComesFromTheUpdatedOutlook() {
    scene.outlook.updated = new Scene().pickupsPerHour(0, 0, 18).outlook;
    assertClose(problem("shortfall.stock-share=0").need(), -1, -2, 3);
  }

  // The loads are 9 / 9, 9 / 144 = 2^−4, and 9 / 1, which is held to 6; 6^0.75 is 3.83366.
  @ParameterizedTest
  @CsvSource({"8, 10", "143, 1.25", "0, 38.3366"})
  void priceFollowsTheLoadToThePowerOfThreeQuarters(int vacant, double priceKm) {
    scene.vacant(vacant, 0, 0);
    assertThat(problem().priceKm()).isCloseTo(priceKm, within(1e-4));
  }

  @Test
  void cityWithoutDemandStillHasPriceAndDeviation() {
    scene.vacant(3, 0, 0).pickupsPerHour(0, 0, 0);
    ShortfallProblem problem = problem();
    // The least load is 0.05, and 0.05^0.75 is 0.1057371.
    assertClose(problem.priceKm(), 1.057371);
    assertClose(problem.need(), 0, 0, 0);
    assertClose(problem.deviation(), 0.1, 0.1, 0.1);
  }

  @Test
  void theSolversFlowsBecomeWholeOrdersToSpots() {
    answer = new double[][] {{1.1, 0, 1.9}, {0, 0, 0}, {0, 0, 0}};
    Decision decision = decider().decide(scene.vacant(3, 0, 0).situation());
    assertThat(decision.chosenOrders())
        .containsExactlyInAnyOrder(
            Order.to(0), new Order(2, Optional.of(at(2.5))), new Order(2, Optional.of(at(2.5))));
    assertThat(decision.plan().orElseThrow().engine()).isEqualTo("stub");
    assertThat(decision.promisedCost()).isNaN();
  }

  @Test
  void itDecidesAsOftenAsItsSettingSays() {
    assertThat(decider("shortfall.decide-minutes=3").decideMinutes()).hasValue(3);
  }

  private ShortfallProblem problem(String... settings) {
    decider(settings).decide(scene.situation());
    return asked.get(0);
  }

  private Decider decider(String... others) {
    List<String> settings =
        new ArrayList<>(
            List.of(
                "shortfall.price-km=10",
                "shortfall.look-ahead-minutes=10",
                "shortfall.steps=1",
                "shortfall.stock-share=0.5"));
    settings.addAll(List.of(others));
    return new ShortfallPolicy()
        .start(Town.setup(new Solvers(null, this::solve, null), settings.toArray(String[]::new)));
  }

  private Plan solve(ShortfallProblem problem) {
    asked.add(problem);
    Horizon now = new Horizon(List.of(problem.roads()), List.of());
    FleetState fleet = new FleetState(problem.vacant(), new double[3]);
    return new Plan(Flows.following(fleet, now, new double[][][] {answer}), 0, 0, "stub", false);
  }

  private static double[] variances(ShortfallProblem problem) {
    return Arrays.stream(problem.deviation()).map(deviation -> deviation * deviation).toArray();
  }
}
