package org.taxidispatch.core.judging.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.taxidispatch.core.Numbers.assertClose;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.judging.evaluation.DailyValues;
import org.taxidispatch.core.judging.evaluation.PairedChange;

class TradeOffCurveTest {
  private final TradeOffCurve ours = new TradeOffCurve(List.of(run(3, 60), run(1, 100)));
  private final TradeOffCurve rival =
      new TradeOffCurve(List.of(run(2, 120), run(6, 80), run(4, 130)));

  @Test
  void curvesMeetInTheMiddleOfTheirSharedRangeWithoutBeatenRuns() {
    TradeOffCurve.Comparison meeting = ours.against(rival);
    assertClose(
        new double[] {
          meeting.spent(), meeting.left(), meeting.rivalLeft(), meeting.change().change()
        },
        2.5,
        70,
        115,
        -45.0 / 115);
  }

  @Test
  void turnedCurvesGiveKmAtEqualDelay() {
    TradeOffCurve.Comparison meeting = ours.turned().against(rival.turned());
    assertClose(new double[] {meeting.spent(), meeting.left(), meeting.rivalLeft()}, 90, 1.5, 5);
  }

  @Test
  void dailyDifferencesInKmWidenTheInterval() {
    TradeOffCurve single =
        new TradeOffCurve(
            List.of(
                new TradeOffCurve.Run(
                    DailyValues.of(daily(1.9, 2.1)), DailyValues.of(daily(70, 70)))));
    // At a slope of −20 the days differ by −12 and −8 from 80, and Student's factor is 12.706.
    assertThat(single.against(ours).change().high())
        .isCloseTo(70.0 / 80 * Math.exp(12.706 * 2 / 70) - 1, within(1e-4));
  }

  @Test
  void curvesThatShareNoRangeAreNotCompared() {
    assertThat(ours.against(new TradeOffCurve(List.of(run(4, 50)))).change())
        .isEqualTo(PairedChange.UNKNOWN);
    assertThat(ours.against(new TradeOffCurve(List.of())).spent()).isNaN();
  }

  private static TradeOffCurve.Run run(double km, double delay) {
    return new TradeOffCurve.Run(
        DailyValues.of(daily(km, km)), DailyValues.of(daily(delay, delay)));
  }

  private static Map<LocalDate, Double> daily(double first, double second) {
    return Map.of(LocalDate.EPOCH, first, LocalDate.EPOCH.plusDays(1), second);
  }
}
