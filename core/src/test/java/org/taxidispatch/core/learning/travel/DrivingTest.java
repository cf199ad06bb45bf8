package org.taxidispatch.core.learning.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.taxidispatch.core.Town.at;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.regions.Region;

/** A city of forty regions in a row, each a km wide. */
class DrivingTest {
  private static final List<Region> REGIONS =
      IntStream.range(0, 40).mapToObj(index -> Town.region(index, 1)).toList();

  private final Random random = new Random(1);
  private final List<TimedTrip> trips = new ArrayList<>();

  @Test
  void shortAndLongRidesTakeTheirMeanTimeUnderBothModels() {
    addRides(20_000, (fromKm, km) -> highwaySeconds(km));

    Driving driving = learn();

    for (Travel travel : List.of(driving.onStreets(1), driving.atPaces(List.of()).orElseThrow())) {
      for (double leastKm : new double[] {1, 3, 9, 20}) {
        List<TimedTrip> alike =
            trips.stream()
                .filter(trip -> trip.km(REGIONS) > leastKm && trip.km(REGIONS) < 2 * leastKm)
                .toList();
        assertThat(
                alike.stream()
                    .mapToDouble(trip -> travel.on("weekday").typicalSeconds(trip, REGIONS))
                    .sum())
            .isCloseTo(alike.stream().mapToDouble(TimedTrip::seconds).sum(), withinPercentage(2));
      }
    }
    assertThat(driving.onStreets(1).seconds(at(0), at(30), 0))
        .isCloseTo(highwaySeconds(30), withinPercentage(3));
  }

  @Test
  void pacesAreChosenWhereSomePartOfTheCityIsSlower() {
    addRides(5000, (fromKm, km) -> (fromKm < 20 ? 1.6 : 1) * highwaySeconds(km));

    assertThat(learn().pacesAreBetter()).isTrue();
  }

  @Test
  void streetsAreChosenWherePacesWouldOnlyFitNoise() {
    addRides(5000, (fromKm, km) -> 200 * km);

    assertThat(learn().pacesAreBetter()).isFalse();
  }

  @Test
  void roundTripsAtAnAirportDoNotSlowDrivesThere() {
    addRides(5000, (fromKm, km) -> 200 * km);
    for (int trip = 0; trip < 1000; trip++) {
      add(39.1, 39.1 + random.nextDouble(0.2, 0.8), random.nextDouble(200, 3600));
    }

    Travel travel = learn().atPaces(List.of()).orElseThrow().on("weekday");

    TimedTrip fetch = new TimedTrip("weekday", 0, 39, 39, at(39), at(39.9), 0);
    assertThat(travel.typicalSeconds(fetch, REGIONS)).isCloseTo(180, withinPercentage(25));
  }

  @Test
  void tooFewTripsTeachNothing() {
    add(0.5, 2.5, 600);

    Driving driving = learn();

    assertThat(driving.paces()).isEmpty();
    assertThat(driving.onStreets(12).seconds(at(0), at(2), 0))
        .isCloseTo(600, withinPercentage(1e-9));
  }

  /** Four minutes to reach a highway and leave it, and 60 km/h there. */
  private static double highwaySeconds(double km) {
    return 240 + 60 * km;
  }

  private void addRides(int count, DoubleBinaryOperator meanSeconds) {
    while (trips.size() < count) {
      double fromKm = random.nextDouble(40);
      double km = Math.pow(40, random.nextDouble());
      double toKm = fromKm + (random.nextBoolean() ? km : -km);
      if (toKm > 0 && toKm < 40) {
        // Skewed noise with a mean of one, whose median is 4% less.
        double noise = Math.exp(0.3 * random.nextGaussian() - 0.045);
        add(fromKm, toKm, noise * meanSeconds.applyAsDouble(fromKm, km));
      }
    }
  }

  private void add(double fromKm, double toKm, double seconds) {
    trips.add(
        new TimedTrip("weekday", 0, (int) fromKm, (int) toKm, at(fromKm), at(toKm), (int) seconds));
  }

  private Driving learn() {
    Collections.shuffle(trips, random);
    return Driving.learn(trips, REGIONS, Town.SLOTS);
  }
}
