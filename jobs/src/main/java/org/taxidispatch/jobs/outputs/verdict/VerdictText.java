package org.taxidispatch.jobs.outputs.verdict;

import java.time.LocalDate;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.core.judging.evaluation.Verdict;
import org.taxidispatch.jobs.runtime.text.Figures;

/** A verdict in plain words. */
public final class VerdictText {

  private VerdictText() {}

  /**
   * Ranks by delay. Waits count only served riders, so a policy could win on them by losing the
   * riders who are hardest to reach.
   */
  public static String ofReplay(Verdict byDelay, Map<String, Map<LocalDate, Double>> lostShares) {
    Verdict byLoss = Verdict.of(lostShares);
    ToDoubleFunction<String> lost =
        policy -> Verdict.mean(lostShares.getOrDefault(policy, Map.of()));
    return of(byDelay, "delay")
        + byLoss.ranking().stream()
            .map(policy -> policy + " " + Figures.percent(1 - lost.applyAsDouble(policy), 1))
            .collect(Collectors.joining(", ", "\nRiders served: ", "."));
  }

  /** Ranks by regret, which orders policies as cost does and leaves out what no plan can avoid. */
  public static String ofDecisions(Map<String, Map<LocalDate, Double>> regrets) {
    return of(Verdict.of(regrets), "regret");
  }

  public static String of(Verdict verdict, String measure) {
    if (verdict.ranking().size() == 1) {
      return "Only " + verdict.best() + " ran, so there is nothing to compare.";
    }
    StringBuilder text = new StringBuilder("Best policy by " + measure + ": " + verdict.best());
    if (verdict.best().equals(Policies.IDLE)) {
      text.append(" (no rebalancing)");
    }
    if (verdict.leadsOnOtherGrounds()) {
      text.append(", which comes close to ")
          .append(verdict.ranking().get(1))
          .append(" with less empty driving.");
    } else if (verdict.tied().isEmpty()) {
      text.append('.');
    } else if (verdict.againstOthers().stream().allMatch(change -> Double.isNaN(change.low()))) {
      text.append(", on too few days to be sure.");
    } else {
      text.append(", with no clear difference from ")
          .append(String.join(", ", verdict.tied()))
          .append('.');
    }
    for (int rank = 1; rank < verdict.ranking().size(); rank++) {
      String other = verdict.ranking().get(rank);
      PairedChange change = verdict.againstOthers().get(rank - 1);
      boolean notable = rank == 1 || other.equals(Policies.IDLE) || other.equals(Policies.BASELINE);
      // There is no share of zero, such as the regret of a fleet without vacant vehicles.
      if (notable && !Double.isNaN(change.change())) {
        text.append(
            "\nIts %s is %s %s than that of %s"
                .formatted(
                    measure,
                    Figures.change(Math.abs(change.change())).replace("+", ""),
                    change.change() > 0 ? "higher" : "lower",
                    other));
        text.append(
            Double.isNaN(change.low())
                ? " (too few days for an interval)."
                : " (95% interval of the change: "
                    + Figures.change(change.low())
                    + " to "
                    + Figures.change(change.high())
                    + ").");
      }
    }
    return text.toString();
  }
}
