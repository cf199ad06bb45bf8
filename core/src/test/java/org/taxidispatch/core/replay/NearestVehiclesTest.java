package org.taxidispatch.core.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Town.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.regions.Point;

class NearestVehiclesTest {
  private static final Envelope BOUNDS = new Envelope(-2, 4, 1, 5);
  private final Random random = new Random(3);
  private final List<Vehicle> vehicles = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 400})
  void itFindsWhatLookingAtEveryVehicleFinds(int count) {
    for (int id = 0; id < count; id++) {
      add(anywhere(), 2 + random.nextInt(3));
    }
    NearestVehicles nearest = new NearestVehicles(BOUNDS, vehicles);
    for (int round = 0; round < 5; round++) {
      nearest.refresh(0);
      List<Vehicle> left = new ArrayList<>(vehicles);
      for (int trial = 0; trial < Math.max(20, count); trial++) {
        Request request = new Request(0, anywhere(), at(0), 1 + random.nextInt(4));
        double reachKm = random.nextDouble(12);
        Vehicle expected = search(left, request, reachKm);
        assertThat(nearest.find(request, reachKm)).isSameAs(expected);
        if (expected != null) {
          nearest.remove(expected);
          left.remove(expected);
        }
      }
    }
  }

  @Test
  void vehiclesAtExactlyTheReachAreFound() {
    add(new Point(1, 2), 4);
    NearestVehicles nearest = new NearestVehicles(BOUNDS, vehicles);
    nearest.refresh(0);
    assertThat(nearest.find(new Request(0, new Point(2, 3), at(0), 4), 2))
        .isSameAs(vehicles.get(0));
  }

  @Test
  void hiredVehiclesAreSkippedAndMovingOnesAreSeenWhereTheyAre() {
    Request request = new Request(0, new Point(2, 2), at(0), 1);
    add(new Point(2, 2), 4).follow(List.of(new Vehicle.Stop(request, true)), 0);
    add(new Point(3, 2), 4);
    add(new Point(0, 2), 4).move(new Point(2, 2), 0);
    NearestVehicles nearest = new NearestVehicles(BOUNDS, vehicles);
    nearest.refresh(900);
    assertThat(nearest.find(request, 5)).isSameAs(vehicles.get(2));
  }

  private Vehicle add(Point position, int seats) {
    Vehicle vehicle =
        new Vehicle(vehicles.size(), seats, position, Town.world(4).travel(), new Diary());
    vehicles.add(vehicle);
    return vehicle;
  }

  /** Some points are outside the bounds, as a trip's own coordinates can be. */
  private Point anywhere() {
    return new Point(random.nextDouble(-2.3, 4.3), random.nextDouble(0.7, 5.3));
  }

  private static Vehicle search(List<Vehicle> vehicles, Request request, double reachKm) {
    Vehicle best = null;
    double bestKm = reachKm;
    for (Vehicle vehicle : vehicles) {
      double km = vehicle.positionAt(0).kmTo(request.from());
      if (km < bestKm && vehicle.seats >= request.party()) {
        best = vehicle;
        bestKm = km;
      }
    }
    return best;
  }
}
