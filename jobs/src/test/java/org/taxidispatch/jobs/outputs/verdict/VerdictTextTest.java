package org.taxidispatch.jobs.outputs.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.judging.evaluation.Verdict;

class VerdictTextTest {
  @Test
  void clearWinnersAreGivenWithTheirInterval() {
    // Every day is 10% lower, so the interval has no width.
    assertThat(verdict(days(81, 90, 99), days(90, 100, 110)))
        .isEqualTo(
            "Best policy by cost: a.\n"
                + "Its cost is 10.0% lower than that of b (95% interval of the change: -10.0% to"
                + " -10.0%).");
  }

  @Test
  void noiseIsCalledNoClearDifference() {
    assertThat(verdict(days(80, 119, 100), days(120, 80, 100)))
        .contains("a, with no clear difference from b");
  }

  @Test
  void singleDaysGiveNoInterval() {
    assertThat(verdict(days(80), days(100))).contains("too few days to be sure");
  }

  @Test
  void replaysGoByDelayAndTellWhoWasServed() {
    assertThat(
            VerdictText.ofReplay(
                Verdict.of(Map.of("a", days(250, 250), "b", days(100, 100))),
                Map.of("a", days(0.3, 0.3), "b", days(0.1, 0.1))))
        .contains("Best policy by delay: b", "Riders served: b 90.0%, a 70.0%.");
  }

  private static String verdict(Map<LocalDate, Double> first, Map<LocalDate, Double> second) {
    return VerdictText.of(Verdict.of(Map.of("a", first, "b", second)), "cost");
  }

  private static Map<LocalDate, Double> days(double... values) {
    Map<LocalDate, Double> days = new HashMap<>();
    for (int day = 0; day < values.length; day++) {
      days.put(LocalDate.ofEpochDay(day), values[day]);
    }
    return days;
  }
}
