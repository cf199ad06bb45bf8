package org.taxidispatch.jobs.replay;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.taxidispatch.core.evaluation.PairedChange;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.terminal.TextTable;
import org.taxidispatch.jobs.terminal.VerdictText;
import org.taxidispatch.jobs.terminal.Words;

/** Service against empty km for each policy, as rows and as text. */
final class ReplaySummary {
  private static final List<ToDoubleFunction<DayResult>> MEASURES =
      List.of(DayResult::servedShare, DayResult::meanWaitSeconds, DayResult::emptyKmPerTrip);

  private final Map<String, List<DayResult>> byName;
  private final boolean synthetic;
  private final boolean drawn;

  ReplaySummary(List<DayResult> results, boolean synthetic) {
    byName =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    ReplaySummary::name, LinkedHashMap::new, Collectors.toList()));
    this.synthetic = synthetic;
    drawn = results.stream().anyMatch(result -> result.facts().drawn());
  }

  /** Each row is led by the given texts. */
  void write(RowWriter rows, String... lead) {
    for (List<DayResult> days : byName.values()) {
      Arrays.stream(lead).forEach(rows::text);
      rows.text(days.get(0).policy())
          .text(days.get(0).sight() == Knowledge.Sight.FORECAST ? "forecast" : "true")
          .integer(days.size());
      MEASURES.forEach(measure -> rows.number(mean(days, measure)));
      MEASURES.stream()
          .map(measure -> change(days, measure))
          .forEach(
              change -> rows.number(change.change()).number(change.low()).number(change.high()));
      rows.flag(drawn).flag(synthetic).endRow();
    }
  }

  String table() {
    TextTable table =
        new TextTable(
            "policy",
            "served",
            "wait, s",
            "empty km a trip",
            "wait against nominal (95%)",
            "empty km against nominal");
    byName.forEach(
        (name, days) ->
            table.add(
                name,
                Words.percent(mean(days, DayResult::servedShare), 2),
                Words.decimal(mean(days, DayResult::meanWaitSeconds), 1),
                Words.decimal(mean(days, DayResult::emptyKmPerTrip), 3),
                name.equals(Policies.BASELINE)
                    ? ""
                    : Words.change(change(days, DayResult::meanWaitSeconds)),
                name.equals(Policies.BASELINE)
                    ? ""
                    : Words.change(change(days, DayResult::emptyKmPerTrip))));
    List<DayResult> first = byName.values().iterator().next();
    return "%s on %s%s%s:\n%s"
        .formatted(
            Words.count(first.get(0).vehicles(), "vehicle"),
            Words.count(first.size(), "test day"),
            synthetic ? " of synthetic trips" : "",
            drawn ? ", with drawn times or positions" : "",
            table);
  }

  String verdict() {
    return VerdictText.ofReplay(
        byPolicy(DayResult::meanWaitSeconds), byPolicy(day -> 1 - day.servedShare()));
  }

  private Map<String, Map<LocalDate, Double>> byPolicy(ToDoubleFunction<DayResult> measure) {
    Map<String, Map<LocalDate, Double>> values = new LinkedHashMap<>();
    byName.forEach((name, days) -> values.put(name, daily(days, measure)));
    return values;
  }

  private PairedChange change(List<DayResult> days, ToDoubleFunction<DayResult> measure) {
    return PairedChange.of(
        daily(days, measure), daily(byName.getOrDefault(Policies.BASELINE, List.of()), measure));
  }

  private static double mean(List<DayResult> days, ToDoubleFunction<DayResult> measure) {
    return days.stream().mapToDouble(measure).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private static Map<LocalDate, Double> daily(
      List<DayResult> days, ToDoubleFunction<DayResult> measure) {
    return days.stream()
        .filter(day -> Double.isFinite(measure.applyAsDouble(day)))
        .collect(Collectors.toMap(DayResult::date, measure::applyAsDouble));
  }

  private static String name(DayResult result) {
    return result.policy() + (result.sight() == Knowledge.Sight.FORECAST ? "" : ", true demand");
  }
}
