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
          new Costs(
              new Costs.Fares(3, 2, 0.5, true),
              new Costs.Running(0.25, 0, 10),
              Costs.NONE.owning()));

  @Test
  void waitsAreOverThoseServed() {
    for (int wait = 40; wait > 0; wait--) {
      scorecard.pickedUp(0, WEST, 100 + wait, 1, 1);
    }
    for (int i = 0; i < 10; i++) {
      scorecard.lost(EAST, DispatchListener.Loss.TOO_FAR);
    }
    // The 95th percentile of 1 to 40 is the 38th.
    assertThat(result().measurements().values())
        .containsEntry(Measure.REQUESTS, 50.0)
        .containsEntry(Measure.SERVED, 40.0)
        .containsEntry(Measure.IN_TIME, 30.0)
        .containsEntry(Measure.MEAN_WAIT_S, 20.5)
        .containsEntry(Measure.P95_WAIT_S, 38.0)
        .containsEntry(Measure.MEAN_DELAY_S, (820 + 10 * 1200) / 50.0)
        .containsEntry(Measure.LOST_TOO_FAR, 10.0)
        .containsEntry(Measure.LOST_ALL_BUSY, 0.0);
    assertClose(result().get(Measure.SERVED_SHARE), 0.8);
  }

  @Test
  void daysWithNobodyServedHaveNoWait() {
    scorecard.lost(WEST, DispatchListener.Loss.TOO_FAR);
    assertThat(result().measurements().values())
        .containsEntry(Measure.REQUESTS, 1.0)
        .containsEntry(Measure.SERVED, 0.0)
        .containsEntry(Measure.IN_TIME, 0.0)
        .containsEntry(Measure.MEAN_WAIT_S, Double.NaN)
        .containsEntry(Measure.P95_WAIT_S, Double.NaN)
        .containsEntry(Measure.MEAN_DELAY_S, 1200.0)
        .containsEntry(Measure.LOST_TOO_FAR, 1.0);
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
    assertThat(result().measurements().values())
        .containsEntry(Measure.EMPTY_KM, 23.0)
        .containsEntry(Measure.MOVE_KM, 3.0)
        .containsEntry(Measure.RETURN_KM, 16.0)
        .containsEntry(Measure.SHARE_ERROR, Double.NaN)
        .containsEntry(Measure.ORDERS_PER_VEHICLE, 0.0);
    assertClose(result().get(Measure.EMPTY_KM_PER_TRIP), 11.5);
  }

  @Test
  void loadsAndDetoursAreAveragedWithoutRoundingNoise() {
    scorecard.pickedUp(0, WEST, 110, 1, 1);
    scorecard.pickedUp(0, EAST, 210, 3, 2);
    scorecard.droppedOff(0, WEST, 500, 90);
    scorecard.droppedOff(0, EAST, 500, -1e-9);
    assertThat(result().measurements().values())
        .containsEntry(Measure.RIDERS_PER_VEHICLE, 2.0)
        .containsEntry(Measure.PARTIES_PER_VEHICLE, 1.5)
        .containsEntry(Measure.MEAN_DETOUR_S, 45.0)
        .containsEntry(Measure.SHARED_SHARE, 0.0)
        .containsEntry(Measure.OCCUPANCY, Double.NaN);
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
    assertThat(result().measurements().values())
        .containsEntry(Measure.SLACK_SEATS, 3.0)
        .containsEntry(Measure.MAX_GAP, 0.25)
        .containsEntry(Measure.SOLVE_MS, 12.0);
  }

  @Test
  void vacantVehiclesAreComparedWithTheSlotsRequests() {
    scorecard.counted(0, List.of(at(0.5)));
    assertClose(result().get(Measure.SHARE_ERROR), 1);
  }

  @Test
  void hoursGoByTheRequestAndTheLastTakesWhatFollowsMidnight() {
    scorecard.pickedUp(0, Town.ride(3590, at(0), at(1), 1), 3650, 1, 1);
    scorecard.lost(Town.ride(3600, at(0), at(1), 1), DispatchListener.Loss.ALL_BUSY);
    scorecard.drove(
        new DispatchListener.Leg(
            0, DispatchListener.Purpose.FETCH, at(0), at(2), 86_460, 86_500, 2));
    scorecard.ordered(0, 3600);

    List<Measurements> hours = result().byHour();
    assertThat(hours.get(0).values())
        .containsEntry(Measure.REQUESTS, 1.0)
        .containsEntry(Measure.SERVED, 1.0)
        .containsEntry(Measure.IN_TIME, 0.0)
        .containsEntry(Measure.MEAN_WAIT_S, 60.0)
        .containsEntry(Measure.P95_WAIT_S, 60.0)
        .containsEntry(Measure.MEAN_DELAY_S, 60.0)
        .containsEntry(Measure.LOST_ALL_BUSY, 0.0)
        .containsEntry(Measure.EMPTY_KM, 0.0)
        .containsEntry(Measure.ORDERS, 0.0)
        .containsEntry(Measure.VEHICLES_ON_DUTY, 1.5);
    assertThat(hours.get(1).count(Measure.LOST_ALL_BUSY)).isOne();
    assertThat(hours.get(1).count(Measure.ORDERS)).isOne();
    assertClose(hours.get(23).get(Measure.EMPTY_KM), 2);
    assertClose(hours.get(23).get(Measure.VEHICLES_ON_DUTY), 1.25);
    assertClose(result().get(Measure.ORDERS_PER_VEHICLE), 0.5);
  }

  @Test
  void faresAreForTheDirectRideAndCostsForEveryKmAndHour() {
    scorecard.pickedUp(0, WEST, 110, 1, 1);
    drive(DispatchListener.Purpose.FETCH, 1);
    drive(DispatchListener.Purpose.CARRY, 3);
    scorecard.lost(EAST, DispatchListener.Loss.REFUSED);

    FleetWork work = result().work();
    // The direct ride is 2 km in 20 minutes, and the second vehicle works for 45 minutes.
    assertClose(result().get(Measure.REVENUE), 3 + 2 * 2 + 0.5 * 20);
    assertClose(result().get(Measure.COST), 0.25 * 4 + 10 * 24.75);
    assertClose(work.vehicles().takings(), 17, 0);
    assertClose(work.vehicles().emptyKm(), 1, 0);
    assertThat(work.vehicles().id(1)).isEqualTo("b");
  }

  private void drive(DispatchListener.Purpose purpose, double km) {
    scorecard.drove(new DispatchListener.Leg(0, purpose, at(0), at(km), 0, 1, km));
  }

  private DayResult result() {
    return Town.resultOf(scorecard);
  }

  @Test
  void theWorstRegionHourHasTwentyRequestsOrMore() {
    for (int i = 0; i < 19; i++) {
      scorecard.pickedUp(0, WEST, 160, 1, 1);
      scorecard.lost(EAST, DispatchListener.Loss.TOO_FAR);
    }
    assertThat(result().get(Measure.WORST_REGION_HOUR_DELAY_S)).isNaN();
    scorecard.lost(WEST, DispatchListener.Loss.TOO_FAR);
    assertClose(result().get(Measure.WORST_REGION_HOUR_DELAY_S), (19 * 60 + 1200) / 20.0);
  }
}
