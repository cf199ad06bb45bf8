package org.taxidispatch.core.learning.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Town.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;

class PaceLearnerTest {
  private final Random random = new Random(1);
  private final List<TimedTrip> trips = new ArrayList<>();

  @Test
  void pacesByPairHourAndDayTypeAreFoundThroughNoiseAndStuckMeters() {
    for (int i = 0; i < 30_000; i++) {
      String type = random.nextBoolean() ? "weekday" : "weekend";
      int hour = random.nextBoolean() ? 3 : 8;
      int from = random.nextInt(3);
      int to = random.nextInt(3);
      add(
          type,
          hour,
          from,
          to,
          truePace(type, hour, from, to)
              * (i % 50 == 0 ? 20 : Math.exp(0.2 * random.nextGaussian())));
    }

    Paces paces = learn();

    for (TimedTrip trip : trips.subList(0, 200)) {
      assertThat(paces.secondsPerKm(trip.dayType(), trip.hour(), trip.origin(), trip.destination()))
          .isCloseTo(
              truePace(trip.dayType(), trip.hour(), trip.origin(), trip.destination()),
              withinPercentage(4));
    }
    Travel travel = new LearntTravel(Town.RASTERS, paces).on("weekday");
    assertThat(travel.seconds(at(0.5), at(2.25), 8 * 3600))
        .isCloseTo(1.75 * 600, withinPercentage(4));
    assertThat(travel.topKmPerSecond()).isCloseTo(1 / 200.0, withinPercentage(6));
    double[][] km = MoveDistances.atPace(paces, Town.REGIONS, Town.REGIONS);
    assertThat(km[0][2] / km[2][0]).isCloseTo(1.5, withinPercentage(4));
  }

  @Test
  void thinPairsUnseenHoursAndUnseenDayTypesKeepNearTheCitysPace() {
    IntStream.range(0, 500).forEach(i -> add("weekday", 8, 0, 1, 300));
    add("weekday", 8, 2, 0, 900);

    Paces paces = learn();

    assertThat(paces.secondsPerKm("weekday", 8, 2, 0)).isStrictlyBetween(300.0, 350.0);
    assertThat(paces.secondsPerKm("holiday", 20, 1, 2)).isCloseTo(300, withinPercentage(1));
  }

  @Test
  void roundTripsTellNoPace() {
    assertThat(
            PaceLearner.learn(
                List.of(new TimedTrip("weekday", 0, 0, 0, at(0.5), at(0.5), 900)), Town.REGIONS))
        .isEmpty();
  }

  @Test
  void scoresAreMediansOfTheErrorsAsSharesOfTheDuration() {
    // The streets take 600 s for each, so the errors are +50%, -25% and -40%.
    List<TimedTrip> timed =
        Stream.of(400, 800, 1000)
            .map(seconds -> new TimedTrip("weekday", 0, 0, 1, at(0.5), at(1.5), seconds))
            .toList();

    TravelScore score = TravelScore.of(Town.rules(4).travel(), timed, Town.REGIONS);

    assertClose(score.medianError(), 0.4);
    assertClose(score.medianBias(), -0.25);
  }

  private static double truePace(String type, int hour, int from, int to) {
    return 200 * (type.equals("weekday") && hour == 8 ? 2 : 1) * (from == 0 && to == 2 ? 1.5 : 1);
  }

  private void add(String type, int hour, int from, int to, double secondsPerKm) {
    double km = Paces.typicalKm(Town.REGIONS.get(from), Town.REGIONS.get(to));
    trips.add(
        new TimedTrip(
            type, 3600 * hour, from, to, null, null, (int) Math.round(km * secondsPerKm)));
  }

  private Paces learn() {
    return PaceLearner.learn(trips, Town.REGIONS).orElseThrow();
  }
}
