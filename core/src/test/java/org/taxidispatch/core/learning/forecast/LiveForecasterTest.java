package org.taxidispatch.core.learning.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.Demand;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.demand.RecentTrips;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.spi.Forecaster;

class LiveForecasterTest {
  private static final LocalDate FIRST = Town.DAY.date();
  private static final LocalDate TODAY = FIRST.plusDays(43);

  private final DemandTensor all = new DemandTensor(new TreeMap<>(), Town.SLOTS);
  private final List<Day> days = new ArrayList<>();
  private final SettingValues settings = SettingValues.of(Map.of());

  @BeforeEach
  void drawDemand() {
    Random random = new Random(1);
    double level = 0;
    for (int day = 0; day < 44; day++) {
      double[][] counts = new double[24][];
      for (int slot = 0; slot < 24; slot++) {
        level = 0.8 * level + 4 * random.nextGaussian();
        counts[slot] =
            new double[] {Math.rint(40 + level), 5 + random.nextInt(3), 9 + random.nextInt(5)};
      }
      all.byDate().put(FIRST.plusDays(day), counts);
      days.add(
          new Day(FIRST.plusDays(day), "weekday", day < 42 ? Day.Role.TRAINING : Day.Role.TEST));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"arima", "spatial"})
  void itForecastsAsTheBuildWouldHaveWithThoseTrips(String name) {
    Forecaster forecaster = Forecasters.named(name).orElseThrow();
    RollingForecaster built = new RollingForecaster(forecaster, task(44));
    double[] expected = built.of(List.of(TODAY), () -> {}).at(TODAY, 10).orElseThrow();

    for (Optional<double[][][]> weights :
        List.of(built.lastWeights(), Optional.<double[][][]>empty())) {
      LiveForecaster live = new LiveForecaster(forecaster, weights, task(42));
      assertThat(live.forecast(recent(42 * 24, 43 * 24 + 10), TODAY, 10).orElseThrow())
          .containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void storedWeightsAreUsedAsTheyAre() {
    LinearForecaster spatial = new SpatialRegression();
    double[][][] zeros = new RollingForecaster(spatial, task(42)).lastWeights().orElseThrow();
    Arrays.stream(zeros).flatMap(Arrays::stream).forEach(weights -> Arrays.fill(weights, 0));

    double[] forecast =
        new LiveForecaster(spatial, Optional.of(zeros), task(42))
            .forecast(recent(42 * 24, 43 * 24 + 10), TODAY, 10)
            .orElseThrow();

    double sameHourOfEarlierWeeks =
        IntStream.rangeClosed(1, 6)
            .mapToDouble(week -> all.at(TODAY.minusWeeks(week), 10)[0])
            .average()
            .orElseThrow();
    assertThat(forecast[0]).isCloseTo(sameHourOfEarlierWeeks, within(1e-9));
  }

  @Test
  void slotsThatTheTripsDoNotFillAreTakenAsUsualAndNotAsEmpty() {
    RecentTrips stale = recent(43 * 24 + 2, 43 * 24 + 4);
    assertThat(stale.reachesNow()).isFalse();
    assertThat(live().forecast(stale, TODAY, 10).orElseThrow()[0]).isBetween(30.0, 50.0);
  }

  private LiveForecaster live() {
    return new LiveForecaster(new SeasonalArima(), Optional.empty(), task(42));
  }

  private ForecastTask task(int dayCount) {
    DemandTensor stored =
        new DemandTensor(new TreeMap<>(all.byDate().headMap(FIRST.plusDays(dayCount))), Town.SLOTS);
    return new ForecastTask(
        Town.CITY,
        Days.of(days.subList(0, dayCount)),
        new Demand(stored, stored),
        2,
        1,
        settings,
        MatrixProducts.PORTABLE);
  }

  private RecentTrips recent(int firstStep, int endStep) {
    RecentTrips recent =
        new RecentTrips(
            Town.CITY,
            true,
            TODAY.atTime(10, 20).atZone(ZoneOffset.UTC),
            date -> Town.allDay(40, 6, 11));
    Trip trip = new Trip();
    for (int step = firstStep; step < endStep; step++) {
      for (int region = 0; region < 3; region++) {
        trip.pickupSecond = FIRST.toEpochDay() * Slots.DAY_SECONDS + 3600L * step;
        trip.pickupZone = 10 + region;
        trip.dropoffZone = trip.pickupZone;
        trip.count = (int) all.at(FIRST, step)[region];
        recent.accept(trip);
      }
    }
    return recent;
  }
}
