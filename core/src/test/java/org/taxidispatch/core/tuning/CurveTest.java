package org.taxidispatch.core.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.taxidispatch.core.Numbers.assertClose;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.evaluation.PairedChange;

class CurveTest {
  private final Curve ours = new Curve(List.of(run(3, 60), run(1, 100)));
  private final Curve rival = new Curve(List.of(run(2, 120), run(6, 80), run(4, 130)));

  @Test
  void curvesMeetInTheMiddleOfTheirSharedRangeWithoutBeatenRuns() {
    Curve.Meeting meeting = ours.against(rival);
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
    Curve.Meeting meeting = ours.turned().against(rival.turned());
    assertClose(new double[] {meeting.spent(), meeting.left(), meeting.rivalLeft()}, 90, 1.5, 5);
  }

  @Test
  void dailyDifferencesInKmWidenTheInterval() {
    Curve single = new Curve(List.of(new Curve.Run(daily(1.9, 2.1), daily(70, 70))));
    // At a slope of −20 the days differ by −12 and −8 from 80, and Student's factor is 12.706.
    assertThat(single.against(ours).change().high())
        .isCloseTo((-10 + 12.706 * 2) / 80, within(1e-4));
  }

  @Test
  void curvesThatShareNoRangeAreNotCompared() {
    assertThat(ours.against(new Curve(List.of(run(4, 50)))).change())
        .isEqualTo(PairedChange.UNKNOWN);
    assertThat(ours.against(new Curve(List.of())).spent()).isNaN();
  }

  private static Curve.Run run(double km, double delay) {
    return new Curve.Run(daily(km, km), daily(delay, delay));
  }

  private static Map<LocalDate, Double> daily(double first, double second) {
    return Map.of(LocalDate.EPOCH, first, LocalDate.EPOCH.plusDays(1), second);
  }
}
