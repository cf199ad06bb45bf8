package org.taxidispatch.core.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.regions.Point;

class AgendaTest {
  private final Agenda.Changes changes = new Agenda.Changes();
  private final List<Vehicle> vehicles = new ArrayList<>();
  private final Agenda agenda = new Agenda(vehicles);

  @Test
  void vehiclesAreVisitedWhenNewAndThenOnlyWhenDue() {
    add();
    add();

    assertThat(visited(0, 10.5)).containsExactly(0, 1);
    assertThat(visited(10, 99)).isEmpty();
    add();
    assertThat(visited(10, Double.POSITIVE_INFINITY)).containsExactly(2);
    assertThat(visited(11, Double.POSITIVE_INFINITY)).containsExactly(0, 1);
    assertThat(visited(1_000_000, 0)).isEmpty();
  }

  @Test
  void changedAndRecalledVehiclesAreVisitedOnce() {
    add();
    add();
    add();
    visited(0, Double.POSITIVE_INFINITY);

    agenda.recall(2);
    vehicles.get(0).setOnDuty(false, 5);

    assertThat(visited(5, Double.POSITIVE_INFINITY)).containsExactly(0, 2);
    assertThat(visited(6, 0)).isEmpty();
  }

  private void add() {
    vehicles.add(
        new Vehicle(
            vehicles.size(),
            "v",
            4,
            new Point(0, 0),
            Town.rules(4),
            new RecordingListener(),
            changes));
  }

  private List<Integer> visited(int second, double dueSecond) {
    List<Integer> numbers = new ArrayList<>();
    agenda.visitDue(
        second,
        vehicle -> {
          numbers.add(vehicle.number);
          return dueSecond;
        });
    return numbers;
  }
}
