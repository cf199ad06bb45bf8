package org.taxidispatch.core.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Town.at;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Networks;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.learning.travel.RoadTravel;

class VehicleTest {
  private static final Request COUPLE = Town.ride(0, at(1), at(3), 2);
  private final RecordingListener recorded = new RecordingListener();
  private final Vehicle vehicle =
      new Vehicle(7, "v7", 4, at(0), Town.rules(4), recorded, new Agenda.Changes());

  @Test
  void itDrivesAtAnEvenSpeedAndIsAvailableMeanwhile() {
    vehicle.move(at(2), 0, 100);
    assertClose(vehicle.positionAt(400).acrossKm(), 0.5);
    assertThat(vehicle.isAvailable()).isTrue();
  }

  @Test
  void haltingChargesOnlyThePartDriven() {
    vehicle.move(at(2), 0, 100);
    vehicle.pullOver(400);
    assertClose(vehicle.positionAt(9000).acrossKm(), 0.5);
    assertThat(recorded.legs)
        .extracting(
            DispatchListener.Leg::purpose,
            DispatchListener.Leg::startSecond,
            DispatchListener.Leg::endSecond)
        .containsExactly(tuple(DispatchListener.Purpose.MOVE, 100.0, 400.0));
    assertClose(recorded.legs.get(0).km(), 0.5);
  }

  @Test
  void newMovesStartWhereTheVehicleIs() {
    vehicle.move(at(2), 0, 0);
    vehicle.move(at(0), 0, 600);
    assertClose(vehicle.positionAt(900).acrossKm(), 0.5);
  }

  @Test
  void ridesAreFetchedAndThenCarried() {
    vehicle.follow(ride(COUPLE), 0);
    vehicle.advanceTo(9000);
    assertThat(recorded.legs)
        .extracting(DispatchListener.Leg::purpose, DispatchListener.Leg::km)
        .containsExactly(
            tuple(DispatchListener.Purpose.FETCH, 1.0), tuple(DispatchListener.Purpose.CARRY, 2.0));
    assertThat(recorded.lines)
        .containsExactly(
            "7 picks up at km 1.0 at 600 s, load 2/1", "7 drops off at km 3.0, detour 0 s");
  }

  @Test
  void seatsAreTakenOnlyWhileRidersAreOnBoard() {
    vehicle.follow(ride(COUPLE), 0);
    assertThat(state()).isEqualTo(List.of(false, true, 4));
    vehicle.advanceTo(601);
    assertThat(state()).isEqualTo(List.of(false, false, 2));
    vehicle.advanceTo(1801);
    assertThat(state()).isEqualTo(List.of(true, false, 4));
  }

  @Test
  void itKnowsWhenAndWhereItWillBeFree() {
    vehicle.follow(ride(COUPLE), 50);
    assertClose(vehicle.departure(50).second(), 50 + 600 + 1200);
    assertThat(vehicle.departure(50).place()).isEqualTo(at(3));
  }

  @Test
  void ridersAtTheDoorBoardAtOnce() {
    vehicle.follow(ride(Town.ride(0, at(0), at(1), 1)), 60);
    assertThat(vehicle.positionAt(60)).isEqualTo(at(0));
    vehicle.advanceTo(60);
    assertThat(recorded.lines).containsExactly("7 picks up at km 0.0 at 60 s, load 1/1");
    assertThat(recorded.legs.get(0).km()).isZero();
  }

  @Test
  void turningBackForAnotherRiderIsTheFirstOnesDetour() {
    Request single = Town.ride(0, at(0.5), at(2), 1);
    vehicle.follow(ride(COUPLE), 0);
    vehicle.advanceTo(900);
    vehicle.follow(
        List.of(new Task(single, true), new Task(single, false), new Task(COUPLE, false)), 900);
    vehicle.advanceTo(9000);
    // It turns at km 1.5, so it drives 1 km back and 1 km forth again.
    assertThat(recorded.lines)
        .endsWith(
            "7 picks up at km 0.5 at 1500 s, load 3/2",
            "7 drops off at km 2.0, detour 0 s",
            "7 drops off at km 3.0, detour 1200 s");
  }

  @Test
  void onRoadsItIsDivertedAtTheNextCrossingAndStopsPastTheBridge() {
    Vehicle car =
        new Vehicle(
            7,
            "v7",
            4,
            at(0),
            Town.rules(RoadTravel.of(Networks.ring(), 1), 4),
            recorded,
            new Agenda.Changes());
    car.move(at(3), 2, 0);

    assertThat(car.departure(25).place()).isEqualTo(at(1));
    assertClose(car.departure(25).second(), 100);
    car.pullOver(25);
    car.advanceTo(9000);

    assertThat(car.positionAt(9000)).isEqualTo(at(2));
    assertClose(recorded.legs.stream().mapToDouble(DispatchListener.Leg::km).sum(), 2);
  }

  private List<Object> state() {
    return List.of(vehicle.isAvailable(), vehicle.isFetching(), vehicle.freeSeats());
  }

  private static List<Task> ride(Request request) {
    return List.of(new Task(request, true), new Task(request, false));
  }
}
