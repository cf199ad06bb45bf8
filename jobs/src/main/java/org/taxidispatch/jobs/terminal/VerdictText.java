package org.taxidispatch.jobs.terminal;

import org.taxidispatch.core.evaluation.PairedChange;
import org.taxidispatch.core.evaluation.Verdict;
import org.taxidispatch.core.policy.Policies;

/** A verdict in plain words. */
public final class VerdictText {
  private VerdictText() {}

  public static String of(Verdict verdict, String measure) {
    if (verdict.ranking().size() == 1) {
      return "Only " + verdict.best() + " ran, so there is nothing to compare.";
    }
    StringBuilder text = new StringBuilder("Best policy by " + measure + ": " + verdict.best());
    if (verdict.tied().isEmpty()) {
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
      if (rank == 1 || other.equals("none") || other.equals(Policies.BASELINE)) {
        text.append(
            "\nIts %s is %s %s than that of %s"
                .formatted(
                    measure,
                    Words.change(Math.abs(change.change())).replace("+", ""),
                    change.change() > 0 ? "higher" : "lower",
                    other));
        text.append(
            Double.isNaN(change.low())
                ? " (too few days for an interval)."
                : " (95% interval of the change: "
                    + Words.change(change.low())
                    + " to "
                    + Words.change(change.high())
                    + ").");
      }
    }
    return text.toString();
  }
}
