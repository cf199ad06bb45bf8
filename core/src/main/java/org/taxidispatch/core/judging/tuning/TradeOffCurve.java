package org.taxidispatch.core.judging.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.taxidispatch.core.judging.evaluation.DailyValues;
import org.taxidispatch.core.judging.evaluation.PairedChange;

/**
 * How one figure of a policy falls as it spends more of another, such as delay against empty km.
 * Runs are joined by straight lines, and one that another beats on both is left out.
 */
public final class TradeOffCurve {
  private final List<Run> runs = new ArrayList<>();

  /** Both figures on each day. */
  public record Run(DailyValues spent, DailyValues left) {
    double meanSpent() {
      return spent.mean();
    }

    double meanLeft() {
      return left.mean();
    }
  }

  /**
   * Two curves compared at the middle of the range of spending that both cover. Every figure is NaN
   * if they share no range.
   *
   * @param change of the first curve against the second
   */
  public record Comparison(double spent, double left, double rivalLeft, PairedChange change) {}

  public TradeOffCurve(List<Run> all) {
    all.stream()
        .filter(run -> Double.isFinite(run.meanSpent() + run.meanLeft()))
        .sorted(Comparator.comparingDouble(Run::meanSpent).thenComparingDouble(Run::meanLeft))
        .forEachOrdered(
            run -> {
              if (runs.isEmpty() || run.meanLeft() < runs.get(runs.size() - 1).meanLeft()) {
                runs.add(run);
              }
            });
  }

  /** The same curve with its axes exchanged. */
  public TradeOffCurve turned() {
    return new TradeOffCurve(
        runs.stream().map(run -> new Run(/* spent= */ run.left, /* left= */ run.spent)).toList());
  }

  public Comparison against(TradeOffCurve rival) {
    double from = Math.max(end(0), rival.end(0));
    double to = Math.min(end(runs.size() - 1), rival.end(rival.runs.size() - 1));
    if (!(from <= to)) {
      return new Comparison(Double.NaN, Double.NaN, Double.NaN, PairedChange.UNKNOWN);
    }
    double spent = (from + to) / 2;
    Run own = at(spent);
    Run other = rival.at(spent);
    // The curves spend the same on average, but not on each day. Each day's difference is converted
    // at the curves' slope, so that the interval includes that uncertainty.
    double slope =
        (slopeAt(spent) + rival.slopeAt(spent))
            / (runs.size() > 1 && rival.runs.size() > 1 ? 2 : 1);
    DailyValues levelled = own.left.plus(1, own.spent.plus(1, other.spent, -1), -slope);
    return new Comparison(
        spent, own.meanLeft(), other.meanLeft(), PairedChange.of(levelled, other.left));
  }

  private double end(int index) {
    return runs.isEmpty() ? Double.NaN : runs.get(index).meanSpent();
  }

  private Run at(double spent) {
    if (runs.size() == 1) {
      return runs.get(0);
    }
    Run low = runs.get(stretchAt(spent));
    Run high = runs.get(stretchAt(spent) + 1);
    double share = (spent - low.meanSpent()) / (high.meanSpent() - low.meanSpent());
    return new Run(
        low.spent.plus(1 - share, high.spent, share), low.left.plus(1 - share, high.left, share));
  }

  private double slopeAt(double spent) {
    if (runs.size() == 1) {
      return 0;
    }
    Run low = runs.get(stretchAt(spent));
    Run high = runs.get(stretchAt(spent) + 1);
    return (high.meanLeft() - low.meanLeft()) / (high.meanSpent() - low.meanSpent());
  }

  private int stretchAt(double spent) {
    int first = 0;
    while (first < runs.size() - 2 && runs.get(first + 1).meanSpent() < spent) {
      first++;
    }
    return first;
  }
}
