package org.taxidispatch.jobs.stages.replay;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.core.learning.demand.Weekend;
import org.taxidispatch.core.learning.learnt.DemandInformation;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.MeasureSpec;
import org.taxidispatch.core.simulation.Measured;
import org.taxidispatch.core.simulation.Measurements;
import org.taxidispatch.core.simulation.YearWeights;
import org.taxidispatch.jobs.outputs.comparison.FleetDays;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.scenario.DayChoice;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;

/** Sums up the replayed days of each policy, each measure in the way that its entry says. */
final class ReplaySummary {
  private static final List<Column> LABELS =
      List.of(
          ReplayTables.POLICY, ReplayTables.DEMAND, ReplayTables.SYNTHETIC, ReplayTables.CURRENCY);

  private record Series(String policy, DemandInformation information) {}

  private final Map<String, @Nullable Object> cells = new HashMap<>();
  private final List<DayResult> days;

  private ReplaySummary(List<DayResult> days) {
    this.days = days;
  }

  static ReplayResult of(Experiment.Results replayed, boolean synthetic) {
    Scenario scenario = replayed.experiment().scenario();
    Function<DayResult, ReplayRow> rowOf = rows(replayed.experiment(), synthetic);
    List<ReplayRow> rows =
        replayed.all().stream().map(rowOf).filter(row -> !row.knewTrueDemand()).toList();
    FleetDays baseline = Fleets.of(rows).named(Policies.BASELINE);
    boolean drawn = replayed.all().stream().anyMatch(day -> day.facts().drawn());

    Map<Series, List<DayResult>> bySeries = new LinkedHashMap<>();
    for (DayResult day : replayed.all()) {
      Series series = new Series(day.trial().policy(), day.trial().information());
      bySeries.computeIfAbsent(series, absent -> new ArrayList<>()).add(day);
    }
    List<ReplayRow> summary = new ArrayList<>();
    for (List<DayResult> days : bySeries.values()) {
      FleetDays own =
          new FleetDays(days.get(0).trial().policy(), days.stream().map(rowOf).toList());
      ReplaySummary sums = new ReplaySummary(days);
      sums.addUp(own, baseline);
      sums.addPeaks(scenario.facts().days().week().weekend());
      summary.add(new ReplayRow(sums.cells).with(ReplayTables.DRAWN, drawn));
    }
    return new ReplayResult(
        summary,
        rows,
        scenario.traffic().speed(),
        scenario.model() != null,
        replayed.all(),
        scenario.facts().namedRegions() ? scenario.city().at(0).regions() : List.of());
  }

  /** Makes the rows of an experiment's days. */
  static Function<DayResult, ReplayRow> rows(Experiment experiment, boolean synthetic) {
    Settings settings = experiment.scenario().settings();
    Map<LocalDate, Double> weights =
        DayChoice.picksByLabel(settings)
            ? Map.of()
            : YearWeights.of(experiment.days(), experiment.scenario().facts().days());
    return day ->
        ReplayRow.ofDay(day, synthetic, settings.get(ScenarioKeys.CURRENCY))
            .with(Measure.DAYS_A_YEAR, weights.getOrDefault(day.trial().date(), Double.NaN));
  }

  private void addUp(FleetDays own, FleetDays baseline) {
    LABELS.forEach(label -> cells.put(label.name(), own.days().get(0).cells().get(label.name())));
    for (Measure measure : Measure.values()) {
      MeasureSpec spec = measure.spec();
      DoubleStream daily = days.stream().mapToDouble(day -> day.get(measure));
      switch (spec.overDays()) {
        case SUM -> put(measure, daily.sum());
        case PLAIN_MEAN -> put(measure, Measured.mean(days, measure));
        case MEAN -> put(measure, DailyMean.of(daily).mean());
        case MEAN_WITH_BOUNDS -> {
          DailyMean mean = own.meanWithBounds(measure);
          put(measure.key(), mean.mean(), mean.low(), mean.high());
        }
        default -> {}
      }
      if (spec.changeColumn().isPresent()) {
        PairedChange change = own.against(baseline, measure);
        put(spec.changeColumn().get().name(), change.change(), change.low(), change.high());
      }
    }
    put(Measure.DAYS, days.size());
  }

  /** Adds what no single day has: the wait on weekdays, and the hour with the most delay. */
  private void addPeaks(Weekend weekend) {
    List<DayResult> weekdays =
        days.stream().filter(day -> !weekend.contains(day.trial().date())).toList();
    put(Measure.WEEKDAY_WAIT_S, Measured.mean(weekdays, Measure.MEAN_WAIT_S));
    ToDoubleFunction<Integer> delay = hour -> pooled(hour, Measure.MEAN_DELAY_S, Measure.REQUESTS);
    IntStream.range(0, HourOfDay.COUNT)
        .boxed()
        .filter(hour -> !Double.isNaN(delay.applyAsDouble(hour)))
        .max(Comparator.comparingDouble(delay))
        .ifPresent(
            hour -> {
              put(Measure.WORST_HOUR, hour);
              put(Measure.WORST_HOUR_WAIT_S, pooled(hour, Measure.MEAN_WAIT_S, Measure.SERVED));
              put(Measure.WORST_HOUR_DELAY_S, delay.applyAsDouble(hour));
            });
  }

  /** The mean over all the riders that one hour had on all the days. */
  private double pooled(int hour, Measure mean, Measure riders) {
    List<Measurements> hours =
        days.stream()
            .map(day -> day.byHour().get(hour))
            .filter(own -> own.get(riders) > 0)
            .toList();
    return hours.stream().mapToDouble(own -> own.get(mean) * own.get(riders)).sum()
        / hours.stream().mapToDouble(own -> own.get(riders)).sum();
  }

  private void put(Measure measure, double value) {
    cells.put(measure.key(), value);
  }

  private void put(String column, double value, double low, double high) {
    cells.put(column, value);
    cells.put(column + ReplayTables.LOW, low);
    cells.put(column + ReplayTables.HIGH, high);
  }
}
