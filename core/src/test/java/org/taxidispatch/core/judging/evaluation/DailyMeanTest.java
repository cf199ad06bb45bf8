package org.taxidispatch.core.judging.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DailyMeanTest {
  @Test
  void theIntervalIsStudentsOverTheKnownDays() {
    DailyMean mean = DailyMean.of(DoubleStream.of(10, Double.NaN, 12, 14));

    // The deviation is 2, and t is 4.3027 at two degrees of freedom.
    assertThat(mean.mean()).isEqualTo(12);
    assertThat(mean.high()).isCloseTo(12 + 4.3027 * 2 / Math.sqrt(3), within(1e-3));
    assertThat(mean.low()).isCloseTo(24 - mean.high(), within(1e-9));
  }

  @Test
  void oneDayHasNoInterval() {
    assertThat(DailyMean.of(DoubleStream.of(5)).low()).isNaN();
  }

  @Test
  void positiveFiguresKeepTheirIntervalAboveZero() {
    DailyMean rides = DailyMean.of(DoubleStream.of(900, 1100));

    assertThat(rides.low()).isNegative();
    assertThat(rides.ofPositive().low()).isCloseTo(1000 / Math.exp(1.2706), within(0.1));
  }
}
