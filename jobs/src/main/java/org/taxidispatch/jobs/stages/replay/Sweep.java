package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.jobs.outputs.comparison.ChargeBalance;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Keys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.scenario.TestDays;
import org.taxidispatch.jobs.stages.evaluate.Evaluate;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentBuilder;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.experiment.ReplayWork;
import org.taxidispatch.jobs.stages.experiment.Variant;
import org.taxidispatch.jobs.stages.learn.ScratchBuild;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Inheritance;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.learnt.DayRows;
import org.taxidispatch.jobs.store.tables.EvaluateSweepRow;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;
import org.taxidispatch.jobs.store.tables.SweepCurveRow;

/**
 * Replays or evaluates the test days for each value of one setting. A setting of the build is tried
 * in a draft that is never published.
 */
public record Sweep(
    Cluster cluster, Draft draft, Settings settings, DayRunner days, Listener listener) {

  private interface Trials<R> {
    List<R> run(String label, Snapshot built, List<Settings> trials) throws IOException;
  }

  public SweepResult byReplay(Snapshot built, String key, List<String> values) throws IOException {
    require(
        key,
        values,
        EnumSet.of(Stage.BUILD, Stage.EVALUATE, Stage.REPLAY),
        Set.of(PolicyKeys.POLICIES, PolicyKeys.HOURS, PolicyKeys.REBUILD_DAYS),
        "build or replay");
    if (key.equals(BuildKeys.FLEET_SIZE.key())
        && (ReplayWork.followsDrivers(settings)
            || settings.get(BuildKeys.FLEET_FILE).isPresent())) {
      throw new InputException(
          "fleet.size would change nothing, since fleet.shifts=drivers or fleet.file gives the"
              + " fleet. Leave that out, and set fleet.shifts=recorded for hours that follow the"
              + " demand.");
    }
    // The seed also draws the bootstrap's samples, so trying another takes a new build.
    Set<Setting<?>> withoutBuilding = new HashSet<>(BuildKeys.APPLIED_LATER);
    withoutBuilding.remove(BuildKeys.SEED);
    ExperimentRunner runner = new ExperimentRunner(days, listener);
    Map<String, ReplayResult> results =
        each(
            built,
            key,
            values,
            withoutBuilding,
            (label, sets, trials) -> replay(runner, label, sets, trials));
    draft.startSweep(ReplayTables.SWEEP);
    write(ReplayTables.SWEEP, key, results, result -> result.summary().stream());
    write(
        ReplayTables.SWEEP_HOURS,
        key,
        results,
        result -> result.days().stream().flatMap(ReplayRow::ofHours));
    if (results.values().stream().anyMatch(result -> !result.groups().isEmpty())) {
      write(ReplayTables.SWEEP_GROUPS, key, results, result -> result.groups().stream());
    }
    List<SweepCurveRow> curves = SweepCurves.of(key, results.values(), built.isSynthetic());
    draft.writeAll(SweepCurveRow.TABLE, curves);
    results.forEach(
        (value, result) ->
            ChargeBalance.doubts(result.fleets().best())
                .forEach(
                    text -> listener.warn(key + "=" + Secrets.hide(key, value) + ": " + text)));
    List<String> advice = SweepAdvice.of(key, results, settings);
    draft.finish(
        Stage.SWEEP,
        ExperimentRunner.usedSettings(settings),
        Map.of("setting", key, StageRecord.ADVICE, String.join(" ", advice)));
    return new SweepResult(key, results, curves, advice);
  }

  public EvaluateSweepResult byEvaluate(Snapshot built, String key, List<String> values)
      throws IOException {
    require(
        key,
        values,
        EnumSet.of(Stage.BUILD, Stage.EVALUATE),
        Set.of(PolicyKeys.POLICIES),
        "build or evaluate");
    Map<String, EvaluateResult> results =
        each(
            built,
            key,
            values,
            Set.of(BuildKeys.FLEET_SIZE),
            (label, sets, trials) ->
                new Evaluate(cluster, draft, settings, days, listener).summarise(sets, trials));
    List<EvaluateSweepRow> rows = new ArrayList<>();
    for (Map.Entry<String, EvaluateResult> result : results.entrySet()) {
      result
          .getValue()
          .summary()
          .forEach(
              row ->
                  rows.add(
                      new EvaluateSweepRow(key, Secrets.forRecord(key, result.getKey()), row)));
    }
    draft.startSweep(EvaluateSweepRow.TABLE);
    draft.writeAll(EvaluateSweepRow.TABLE, rows);
    draft.finish(Stage.SWEEP, Evaluate.usedSettings(settings), Map.of("setting", key));
    return new EvaluateSweepResult(key, results);
  }

  /** Writes the rows of each value's replay, led by the setting and that value. */
  private void write(
      Table<ReplayRow> table,
      String key,
      Map<String, ReplayResult> results,
      Function<ReplayResult, Stream<ReplayRow>> rowsOf)
      throws IOException {
    draft.write(
        table,
        rows -> {
          for (Map.Entry<String, ReplayResult> result : results.entrySet()) {
            String value = Secrets.forRecord(key, result.getKey());
            rowsOf
                .apply(result.getValue())
                .map(row -> row.with(ReplayTables.SETTING, key).with(ReplayTables.VALUE, value))
                .forEach(rows);
          }
        });
  }

  private static List<ReplayResult> replay(
      ExperimentRunner runner, String label, Snapshot built, List<Settings> trials)
      throws IOException {
    List<Experiment> experiments = new ArrayList<>();
    for (Settings trial : trials) {
      Experiment plain = runner.builder().onTestDays(built, trial);
      experiments.add(
          trial.get(CommandKeys.TRUE_DEMAND)
              ? plain.with(Variant.withTrueDemand(ExperimentBuilder.policies(trial)))
              : plain);
    }
    return runner.run(label, experiments).stream()
        .map(results -> ReplaySummary.of(results, built.isSynthetic()))
        .toList();
  }

  private static void require(
      String key, List<String> values, Set<Stage> stages, Set<Setting<?>> barred, String choice) {
    Setting<?> setting = Settings.setting(key);
    if (stages.stream().noneMatch(Keys.find(key).orElseThrow()::isOf) || barred.contains(setting)) {
      throw new InputException(
          "This sweep cannot vary %s; choose a setting of %s, or of a policy, such as beta."
              .formatted(key, choice));
    }
    if (values.isEmpty()) {
      throw new InputException("There are no values to try; give some, such as 10,20,40.");
    }
    values.forEach(setting::parse);
  }

  private <R> Map<String, R> each(
      Snapshot built,
      String key,
      List<String> values,
      Set<Setting<?>> withoutBuilding,
      Trials<R> work)
      throws IOException {
    Setting<?> setting = Settings.setting(key);
    boolean ofBuild =
        Keys.find(key).orElseThrow().isOf(Stage.BUILD) && !withoutBuilding.contains(setting);
    Settings asBuilt = new Inheritance(built).asBuilt(settings);
    Map<String, R> results = new LinkedHashMap<>();
    List<String> distinct = values.stream().distinct().toList();
    // Each value that runs holds a model of its own, so no more run together than fill the cores.
    int together = ofBuild ? 1 : Math.max(1, days.cores() / dayCount(built));
    for (List<String> group :
        DayRunner.cut(distinct, (distinct.size() + together - 1) / together)) {
      List<Settings> trials = group.stream().map(value -> settings.with(key, value)).toList();
      String label =
          key
              + "="
              + group.stream()
                  .map(value -> Secrets.hide(key, value))
                  .collect(Collectors.joining(","));
      List<R> found;
      if (!ofBuild || trials.get(0).agreesWith(key, asBuilt.text(setting))) {
        found = work.run(label, built, trials);
      } else {
        try (ScratchBuild rebuilt =
            ScratchBuild.of(
                cluster,
                draft,
                asBuilt.with(key, group.get(0)),
                days.force() ? built.withoutTables() : built,
                listener)) {
          found = work.run(label, rebuilt.snapshot(), trials);
        }
      }
      for (int i = 0; i < group.size(); i++) {
        results.put(group.get(i), found.get(i));
      }
    }
    return results;
  }

  private int dayCount(Snapshot built) throws IOException {
    return Math.min(
        TestDays.of(DayRows.read(built)).size(),
        settings.get(ReplayKeys.REPLAY_DAYS).orElse(Integer.MAX_VALUE));
  }
}
