package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Town.at;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.TownModel;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.core.regions.HourlyFactors;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;
import org.taxidispatch.core.spi.Situation;

class DayReplayTest {
  private static final DayTrips.Facts FACTS = new DayTrips.Facts(true, 3, 0, 0, 0, 0, null);

  private record Watcher(List<Situation> seen) implements Policy {

    @Override
    public String name() {
      return "watcher";
    }

    @Override
    public Decider start(PolicySetup setup) {
      return situation -> {
        seen.add(situation);
        return Decision.staying(situation);
      };
    }
  }

  @Test
  void vehiclesStartSpreadLikeTheUsualPickups() {
    assertClose(start(1).fleet().vacant(), 2, 0, 10);
  }

  @Test
  void startingPlacesDependOnlyOnTheSeed() {
    assertThat(start(1).taxis().vacant())
        .isEqualTo(start(1).taxis().vacant())
        .isNotEqualTo(start(2).taxis().vacant());
  }

  @Test
  void theResultNamesItsTrialAndCountsItsRiders() {
    DayResult result =
        run(
            1,
            Policies.named("none"),
            List.of(Town.ride(0, at(2.5), at(0.5), 1), Town.ride(0, at(2.5), at(0.5), 5)));
    assertThat(result.trial())
        .isEqualTo(new DayResult.Trial("none", DemandInformation.FORECAST, Town.DAY.date(), 12));
    assertThat(result.facts()).isEqualTo(FACTS);
    assertClose(result.get(Measure.SERVED_SHARE), 0.5);
  }

  @Test
  void progressFollowsTheSimulatedClock() {
    List<Double> shares = new ArrayList<>();
    run(1, Policies.named("none"), List.of(), shares::add);
    assertThat(shares).isSorted().startsWith(0.0).contains(0.25, 0.5, 0.75);
    assertThat(shares.get(shares.size() - 1)).isBetween(0.99, 1.0);
  }

  @Test
  void ridersOfClosedRegionsAreRefusedButRidesMayEndThere() {
    WhatIf closed =
        new WhatIf(HourlyFactors.NEUTRAL, HourlyFactors.NEUTRAL, byRegion(0, 1, 1), false);
    List<Request> requests =
        List.of(Town.ride(0, at(2.5), at(0.5), 1), Town.ride(0, at(0.5), at(2.5), 1));

    DayResult result = run(1, Policies.named("none"), requests, closed, share -> {});

    assertThat(result.count(Measure.REFUSED)).isOne();
    assertThat(result.byRegion())
        .extracting(DayResult.RegionService::served)
        .containsExactly(0, 0, 1);
  }

  @ParameterizedTest
  @CsvSource({"false, 3, 2", "true, 1, 1"})
  void policiesKnowOfChangesUnlessTheyAreSurprises(
      boolean surprise, double pickupsFactor, double timeFactor) {
    Watcher watcher = new Watcher(new ArrayList<>());
    run(
        1,
        watcher,
        List.of(),
        new WhatIf(byRegion(1, 1, 3), byRegion(0.5, 0.5, 0.5), HourlyFactors.NEUTRAL, surprise),
        share -> {});
    Situation told = watcher.seen().get(0);

    double[] usual = start(1).outlook().pickups(Outlook.Level.MEAN, 0, 60);
    assertThat(usual[2]).isPositive();
    assertClose(
        told.outlook().pickups(Outlook.Level.MEAN, 0, 60),
        usual[0],
        usual[1],
        pickupsFactor * usual[2]);
    assertClose(told.travel().seconds(at(0), at(1)), timeFactor * 600);
  }

  private static HourlyFactors byRegion(double... factors) {
    return HourlyFactors.allDay(Town.RASTERS, factors);
  }

  private static Situation start(long seed) {
    Watcher watcher = new Watcher(new ArrayList<>());
    run(seed, watcher, List.of());
    return watcher.seen().get(0);
  }

  private static DayResult run(long seed, Policy policy, List<Request> requests) {
    return run(seed, policy, requests, share -> {});
  }

  private static DayResult run(
      long seed, Policy policy, List<Request> requests, DoubleConsumer shareDone) {
    HourlyFactors same = HourlyFactors.NEUTRAL;
    return run(seed, policy, requests, new WhatIf(same, same, same, false), shareDone);
  }

  private static DayResult run(
      long seed, Policy policy, List<Request> requests, WhatIf whatIf, DoubleConsumer shareDone) {
    DayReplay replay =
        new DayReplay(
            new TownModel().build(4), Town.rules(4), Roster.of(12), seed, 300, whatIf, Costs.NONE);

    return replay.run(
        new DayReplay.Input(Town.DAY, replay.members(Town.DAY, requests), requests, FACTS),
        policy,
        DemandInformation.FORECAST,
        Town.setup(),
        List.of(),
        shareDone);
  }
}
