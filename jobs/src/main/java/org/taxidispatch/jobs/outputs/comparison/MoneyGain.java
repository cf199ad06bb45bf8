package org.taxidispatch.jobs.outputs.comparison;

import java.util.Optional;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.simulation.Measure;

/** What a policy earns beyond a yardstick that a real fleet could be. */
public record MoneyGain(FleetDays own, FleetDays yardstick) {
  /**
   * The best policy against the simplest one that moves vehicles. Empty without costs, or without
   * such a rival.
   */
  public static Optional<MoneyGain> of(Fleets fleets) {
    FleetDays best = fleets.best();
    return Policies.YARDSTICKS.stream()
        .map(fleets::named)
        .filter(rival -> rival.has(Measure.MARGIN))
        .findFirst()
        .filter(rival -> !rival.policy().equals(best.policy()))
        .map(rival -> new MoneyGain(best, rival));
  }

  /** For a year if the days allow that, and else for a day. */
  private Measure measure() {
    return own.has(Measure.YEARLY_MARGIN) ? Measure.YEARLY_MARGIN : Measure.MARGIN;
  }

  DailyMean difference() {
    return own.less(yardstick, measure());
  }

  /** Such as "+1,200,000 USD". */
  public String amount() {
    double amount = MeasureText.rounded(measure(), difference()).mean();
    return ((amount > 0 ? "+" : "") + MeasureText.value(measure(), amount) + " " + own.currency())
        .strip();
  }

  /** What the amount is, such as "margin a year against nominal". */
  public String label() {
    return measure().spec().words() + " against " + FleetDays.label(yardstick.policy());
  }

  /** A few words on how sure the amount is. */
  public String doubt() {
    DailyMean gain = MeasureText.rounded(measure(), difference());
    return gain.isClear()
        ? "give or take " + MeasureText.value(measure(), (gain.high() - gain.low()) / 2)
        : "which may be chance";
  }

  /** Such as "+1,200 (+300 to +2,100) USD a day". */
  String withInterval() {
    return (MeasureText.difference(measure(), difference()) + " " + own.currency()).strip()
        + (measure().spec().isYearly() ? " a year" : " a day");
  }

  public String sentence() {
    return "Against %s, the margin of %s differs by %s%s."
        .formatted(
            FleetDays.label(yardstick.policy()),
            own.policy(),
            withInterval(),
            difference().isClear() ? "" : ", which may be chance");
  }
}
