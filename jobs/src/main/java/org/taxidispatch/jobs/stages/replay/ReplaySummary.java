package org.taxidispatch.jobs.stages.replay;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.taxidispatch.core.evaluation.PairedChange;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.policies.Policies;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.jobs.store.tables.Change;
import org.taxidispatch.jobs.store.tables.ReplaySummaryRow;

/** Sums up the replayed days of each policy. */
final class ReplaySummary {
  private record Series(String policy, Sight sight) {}

  private final Map<Series, List<DayResult>> bySeries = new LinkedHashMap<>();
  private final boolean drawn;
  private final boolean synthetic;

  private ReplaySummary(List<DayResult> days, boolean synthetic) {
    for (DayResult day : days) {
      bySeries
          .computeIfAbsent(
              new Series(day.trial().policy(), day.trial().sight()), series -> new ArrayList<>())
          .add(day);
    }
    drawn = days.stream().anyMatch(day -> day.facts().drawn());
    this.synthetic = synthetic;
  }

  static ReplayResult of(ReplayRunner.Replayed replayed, boolean synthetic) {
    ReplaySummary summary = new ReplaySummary(replayed.days(), synthetic);
    return new ReplayResult(
        summary.bySeries.values().stream().map(summary::row).toList(),
        replayed.days().get(0).trial().vehicles(),
        replayed.speed(),
        summary.byPolicy(DayResult::meanWaitSeconds),
        summary.byPolicy(day -> 1 - day.servedShare()));
  }

  private ReplaySummaryRow row(List<DayResult> days) {
    DayResult.Trial trial = days.get(0).trial();
    ReplaySummaryRow.Means means =
        new ReplaySummaryRow.Means(
            mean(days, DayResult::servedShare),
            mean(days, DayResult::meanWaitSeconds),
            mean(days, DayResult::emptyKmPerTrip));
    return new ReplaySummaryRow(
        trial.policy(),
        ReplaySummaryRow.demandOf(trial.sight()),
        days.size(),
        means,
        change(days, DayResult::servedShare),
        change(days, DayResult::meanWaitSeconds),
        change(days, DayResult::emptyKmPerTrip),
        drawn,
        synthetic);
  }

  private Map<String, Map<LocalDate, Double>> byPolicy(ToDoubleFunction<DayResult> measure) {
    Map<String, Map<LocalDate, Double>> values = new LinkedHashMap<>();
    for (Map.Entry<Series, List<DayResult>> series : bySeries.entrySet()) {
      if (series.getKey().sight() == Sight.FORECAST) {
        values.put(series.getKey().policy(), daily(series.getValue(), measure));
      }
    }
    return values;
  }

  private Change change(List<DayResult> days, ToDoubleFunction<DayResult> measure) {
    List<DayResult> baseline =
        bySeries.getOrDefault(new Series(Policies.BASELINE, Sight.FORECAST), List.of());
    return Change.of(PairedChange.of(daily(days, measure), daily(baseline, measure)));
  }

  private static double mean(List<DayResult> days, ToDoubleFunction<DayResult> measure) {
    return days.stream().mapToDouble(measure).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private static Map<LocalDate, Double> daily(
      List<DayResult> days, ToDoubleFunction<DayResult> measure) {
    return days.stream()
        .filter(day -> Double.isFinite(measure.applyAsDouble(day)))
        .collect(Collectors.toMap(day -> day.trial().date(), measure::applyAsDouble));
  }
}
