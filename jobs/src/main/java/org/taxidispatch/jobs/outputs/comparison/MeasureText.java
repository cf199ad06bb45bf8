package org.taxidispatch.jobs.outputs.comparison;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.Precision;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.MeasureSpec;
import org.taxidispatch.jobs.runtime.text.Figures;

/** A measure's heading and values, worded as its entry says. A fraction shows as a percentage. */
public final class MeasureText {
  /** A year that is worked out from some days has no more digits to give. */
  private static final int YEAR_DIGITS = 3;

  private MeasureText() {}

  /** With its unit. The currency may be empty. */
  public static String heading(Measure measure, String currency) {
    MeasureSpec spec = measure.spec();
    String unit = spec.isFraction() ? "%" : spec.isMoney() ? currency : "";
    return unit.isEmpty() ? spec.words() : spec.words() + ", " + unit;
  }

  public static String value(Measure measure, double value) {
    double shown = measure.spec().isYearly() ? toDigitsOf(value, value, YEAR_DIGITS) : value;
    return Figures.decimal(
        measure.spec().isFraction() ? 100 * shown : shown, measure.spec().places());
  }

  /** Money is rounded to what its interval supports. */
  public static String mean(Measure measure, FleetDays fleet) {
    return value(measure, rounded(measure, fleet.meanWithBounds(measure)).mean());
  }

  static String meanWithBounds(Measure measure, FleetDays fleet) {
    return withBounds(
        rounded(measure, fleet.meanWithBounds(measure)), value -> value(measure, value));
  }

  /** A difference and its interval, with signs. What rounds to zero has none. */
  public static String difference(Measure measure, DailyMean difference) {
    return withBounds(
        rounded(measure, difference),
        value ->
            value(measure, Math.abs(value)).matches("[0.]*")
                ? value(measure, 0)
                : (value > 0 ? "+" : "") + value(measure, value));
  }

  /** Money keeps the digits down to the second of its interval's half width. */
  static DailyMean rounded(Measure measure, DailyMean exact) {
    double margin = (exact.high() - exact.low()) / 2;
    return measure.spec().isMoney()
        ? new DailyMean(
            toDigitsOf(exact.mean(), margin, 2),
            toDigitsOf(exact.low(), margin, 2),
            toDigitsOf(exact.high(), margin, 2))
        : exact;
  }

  private static double toDigitsOf(double value, double scale, int digits) {
    return Math.abs(scale) >= 1
        ? Precision.round(value, digits - 1 - (int) Math.log10(Math.abs(scale))) + 0.0
        : value;
  }

  private static String withBounds(DailyMean mean, DoubleFunction<String> text) {
    return text.apply(mean.mean())
        + (mean.low() < mean.high()
            ? " (" + text.apply(mean.low()) + " to " + text.apply(mean.high()) + ")"
            : "");
  }
}
