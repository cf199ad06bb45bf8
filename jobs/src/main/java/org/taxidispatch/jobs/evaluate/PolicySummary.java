package org.taxidispatch.jobs.evaluate;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.taxidispatch.core.evaluation.Comparison;
import org.taxidispatch.core.evaluation.Outcome;
import org.taxidispatch.core.evaluation.PairedChange;
import org.taxidispatch.core.evaluation.Verdict;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.terminal.TextTable;
import org.taxidispatch.jobs.terminal.VerdictText;
import org.taxidispatch.jobs.terminal.Words;

/** The policies side by side, as a table in the store and as text. */
record PolicySummary(List<Comparison> policies, boolean synthetic) {

  void write(RowWriter rows) {
    for (Comparison policy : policies) {
      rows.text(policy.policy())
          .integer(policy.daily(Outcome::cost).size())
          .integer(policy.outcomes().size());
      Stream.<ToDoubleFunction<Outcome>>of(
              Outcome::moveKm,
              Outcome::ratioError,
              Outcome::cost,
              Outcome::promisedCost,
              outcome -> outcome.score().shortfall(),
              Outcome::solveMillis)
          .forEach(measure -> rows.number(policy.mean(measure)));
      rows.number(policy.outcomes().stream().mapToDouble(Outcome::gap).max().orElseThrow())
          .integer((int) policy.outcomes().stream().filter(Outcome::fallback).count())
          .number(policy.mean(Outcome::kept));
      Stream.<ToDoubleFunction<Outcome>>of(Outcome::cost, Outcome::moveKm, Outcome::ratioError)
          .map(measure -> againstBaseline(policy, measure))
          .forEach(
              change -> rows.number(change.change()).number(change.low()).number(change.high()));
      rows.flag(synthetic).endRow();
    }
  }

  String text() {
    TextTable table =
        new TextTable(
            "policy",
            "km moved",
            "ratio error",
            "cost",
            "promise kept",
            "cost against nominal (95%)");
    Map<String, Map<LocalDate, Double>> costs = new LinkedHashMap<>();
    for (Comparison policy : policies) {
      costs.put(policy.policy(), policy.daily(Outcome::cost));
      table.add(
          policy.policy(),
          Words.decimal(policy.mean(Outcome::moveKm), 1),
          Words.decimal(policy.mean(Outcome::ratioError), 1),
          Words.decimal(policy.mean(Outcome::cost), 1),
          Words.percent(policy.mean(Outcome::kept), 1),
          policy.policy().equals(Policies.BASELINE)
              ? ""
              : Words.change(againstBaseline(policy, Outcome::cost)));
    }
    Comparison first = policies.get(0);
    return "Means over %s on %s%s:\n%s\n\n%s"
        .formatted(
            Words.count(first.outcomes().size(), "decision"),
            Words.count(first.daily(Outcome::cost).size(), "test day"),
            synthetic ? " of synthetic trips" : "",
            table,
            VerdictText.of(Verdict.of(costs), "cost"));
  }

  private PairedChange againstBaseline(Comparison policy, ToDoubleFunction<Outcome> measure) {
    return policies.stream()
        .filter(other -> other.policy().equals(Policies.BASELINE))
        .findFirst()
        .map(baseline -> policy.against(baseline, measure))
        .orElse(PairedChange.UNKNOWN);
  }
}
