package org.taxidispatch.core.judging.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DailyValuesTest {
  private static final LocalDate FIRST = LocalDate.of(2019, 3, 1);

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void chanceThatLastsForHoursSeldomLooksLikeAnEffect(int days) {
    long clear =
        IntStream.range(0, 1000)
            .filter(trial -> DailyMean.of(noisy(days, day -> 0)).isClear())
            .count();

    assertThat(clear).isBetween(5L, 75L);
  }

  @Test
  void largeDifferencesAreClearOnTwoDays() {
    DailyValues gains = noisy(2, day -> day == 0 ? 3 : 4.2);

    assertThat(DailyMean.of(gains).isClear()).isTrue();
    assertThat(DailyMean.of(DailyValues.of(gains.byDate())).isClear()).isFalse();
  }

  @Test
  void daysThatDisagreeStayUnclear() {
    assertThat(DailyMean.of(noisy(2, day -> day == 0 ? 10 : -2)).isClear()).isFalse();
  }

  @Test
  void fourDaysSpeakForThemselves() {
    DailyValues gains = noisy(4, day -> day);

    assertThat(gains.margin()).isEqualTo(DailyValues.of(gains.byDate()).margin());
  }

  /** Each hour has its day's effect, and noise of which a part carries into the next hour. */
  private DailyValues noisy(int days, IntToDoubleFunction hourlyEffect) {
    Map<LocalDate, Double> sums = new TreeMap<>();
    Map<LocalDate, double[]> parts = new TreeMap<>();
    for (int day = 0; day < days; day++) {
      double[] hours = new double[24];
      double noise = 0;
      for (int hour = 0; hour < 24; hour++) {
        noise = 0.3 * noise + random.nextGaussian();
        hours[hour] = hourlyEffect.applyAsDouble(day) + noise;
      }
      sums.put(FIRST.plusDays(day), Arrays.stream(hours).sum());
      parts.put(FIRST.plusDays(day), hours);
    }
    return new DailyValues(sums, parts);
  }
}
