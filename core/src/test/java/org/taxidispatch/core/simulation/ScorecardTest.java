package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Town.at;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Scene;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.model.Plan;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Situation;

class ScorecardTest {
  private static final Request WEST = Town.ride(100, at(0.5), at(2.5), 1);
  private static final Request EAST = Town.ride(200, at(2.5), at(0.5), 2);
  private final Scorecard scorecard =
      new Scorecard(
          Town.rules(4),
          new Simulation.Workload(
              List.of(
                  new Roster.Member("a", at(0), 4, Duty.ALWAYS, null),
                  new Roster.Member("b", at(0), 4, Duty.between(23 * 60 + 45, 30), null)),
              List.of(WEST, EAST),
              0,
              request -> false),
          30,
          new Costs(3, 2, 0.5, 0.25, 10));

  @Test
  void waitsAreOverThoseServed() {
    for (int wait = 40; wait > 0; wait--) {
      scorecard.pickedUp(0, WEST, 100 + wait, 1, 1);
    }
    for (int i = 0; i < 10; i++) {
      scorecard.lost(EAST, DispatchListener.Loss.TOO_FAR);
    }
    // The 95th percentile of 1 to 40 is the 38th.
    assertThat(result().service())
        .isEqualTo(
            new DayResult.Service(
                50, 40, 30, 20.5, 38, (820 + 10 * 1200) / 50.0, List.of(0, 10, 0, 0, 0, 0)));
    assertClose(result().servedShare(), 0.8);
    assertClose(result().meanWaitSeconds(), 20.5);
  }

  @Test
  void daysWithNobodyServedHaveNoWait() {
    scorecard.lost(WEST, DispatchListener.Loss.TOO_FAR);
    assertThat(result().service())
        .isEqualTo(
            new DayResult.Service(
                1, 0, 0, Double.NaN, Double.NaN, 1200, List.of(0, 1, 0, 0, 0, 0)));
  }

  @Test
  void regionsAreChargedWhereRequestsStart() {
    scorecard.pickedUp(0, WEST, 110, 1, 1);
    scorecard.pickedUp(1, WEST, 130, 1, 1);
    scorecard.lost(WEST, DispatchListener.Loss.TOO_FAR);
    scorecard.lost(EAST, DispatchListener.Loss.TOO_FAR);
    assertThat(result().byRegion())
        .containsExactly(
            new DayResult.RegionService(10, 3, 2, 2, 20),
            new DayResult.RegionService(11, 0, 0, 0, Double.NaN),
            new DayResult.RegionService(12, 1, 0, 0, Double.NaN));
  }

  @Test
  void emptyKmAreMovesFetchesAndReturns() {
    drive(DispatchListener.Purpose.MOVE, 1);
    drive(DispatchListener.Purpose.MOVE, 2);
    drive(DispatchListener.Purpose.FETCH, 4);
    drive(DispatchListener.Purpose.CARRY, 8);
    drive(DispatchListener.Purpose.RETURN, 16);
    scorecard.pickedUp(0, WEST, 110, 1, 1);
    scorecard.pickedUp(1, EAST, 210, 2, 1);
    assertThat(result().driving()).isEqualTo(new DayResult.Driving(23, 3, 16, Double.NaN, 0));
    assertClose(result().emptyKmPerTrip(), 11.5);
  }

  @Test
  void loadsAndDetoursAreAveragedWithoutRoundingNoise() {
    scorecard.pickedUp(0, WEST, 110, 1, 1);
    scorecard.pickedUp(0, EAST, 210, 3, 2);
    scorecard.droppedOff(0, WEST, 500, 90);
    scorecard.droppedOff(0, EAST, 500, -1e-9);
    assertThat(result().riding()).isEqualTo(new DayResult.Riding(2, 1.5, 45, 0, Double.NaN));
  }

  @Test
  void solvingHasTheMeanSlackTheLargestGapAndTheTotalTime() {
    Situation situation = new Scene().situation();
    Decision staying = Decision.staying(situation);
    scorecard.decided(0, situation, staying.withSlack(2), 5);
    scorecard.decided(
        60,
        situation,
        staying.withSlack(4).solvedAs(new Plan(staying.flows(), 8, 6, "stub", false), 0),
        7);
    scorecard.scheduled(0.125);
    assertThat(result().solving()).isEqualTo(new DayResult.Solving(3, 0.25, 12));
  }

  @Test
  void vacantVehiclesAreComparedWithTheSlotsRequests() {
    scorecard.counted(0, List.of(at(0.5)));
    assertClose(result().driving().shareError(), 1);
  }

  @Test
  void hoursGoByTheRequestAndTheLastTakesWhatFollowsMidnight() {
    scorecard.pickedUp(0, Town.ride(3590, at(0), at(1), 1), 3650, 1, 1);
    scorecard.lost(Town.ride(3600, at(0), at(1), 1), DispatchListener.Loss.ALL_BUSY);
    scorecard.drove(
        new DispatchListener.Leg(
            0, DispatchListener.Purpose.FETCH, at(0), at(2), 86_460, 86_500, 2));
    scorecard.ordered(0, 3600);

    List<DayResult.Hour> hours = result().byHour();
    assertThat(hours.get(0))
        .isEqualTo(
            new DayResult.Hour(
                new DayResult.Service(1, 1, 0, 60, 60, 60, List.of(0, 0, 0, 0, 0, 0)), 0, 0, 1.5));
    assertThat(hours.get(1).service().lost(DispatchListener.Loss.ALL_BUSY)).isOne();
    assertThat(hours.get(1).orders()).isOne();
    assertClose(hours.get(23).emptyKm(), 2);
    assertClose(hours.get(23).vehiclesOnDuty(), 1.25);
    assertClose(result().ordersPerVehicle(), 0.5);
  }

  @Test
  void faresAreForTheDirectRideAndCostsForEveryKmAndHour() {
    scorecard.pickedUp(0, WEST, 110, 1, 1);
    drive(DispatchListener.Purpose.FETCH, 1);
    drive(DispatchListener.Purpose.CARRY, 3);
    scorecard.lost(EAST, DispatchListener.Loss.REFUSED);

    FleetWork work = result().work();
    // The direct ride is 2 km in 20 minutes, and the second vehicle works for 45 minutes.
    assertClose(work.revenue(), 3 + 2 * 2 + 0.5 * 20);
    assertClose(work.cost(), 0.25 * 4 + 10 * 24.75);
    assertClose(work.vehicles().takings(), 17, 0);
    assertClose(work.vehicles().emptyKm(), 1, 0);
    assertThat(work.vehicles().id(1)).isEqualTo("b");
  }

  private void drive(DispatchListener.Purpose purpose, double km) {
    scorecard.drove(new DispatchListener.Leg(0, purpose, at(0), at(km), 0, 1, km));
  }

  private DayResult result() {
    return scorecard.result(
        new DayResult.Trial("none", DemandInformation.FORECAST, Town.DAY.date(), 2),
        new DayTrips.Facts(false, 0, 0, 0, 0, 0, null));
  }

  @Test
  void theWorstRegionHourHasTwentyRequestsOrMore() {
    for (int i = 0; i < 19; i++) {
      scorecard.pickedUp(0, WEST, 160, 1, 1);
      scorecard.lost(EAST, DispatchListener.Loss.TOO_FAR);
    }
    assertThat(result().worstRegionHourDelaySeconds()).isNaN();
    scorecard.lost(WEST, DispatchListener.Loss.TOO_FAR);
    assertClose(result().worstRegionHourDelaySeconds(), (19 * 60 + 1200) / 20.0);
  }
}
