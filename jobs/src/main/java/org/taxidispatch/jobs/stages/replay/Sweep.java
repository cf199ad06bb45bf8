package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Keys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.learn.Learn;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.tables.SweepRow;

/**
 * Replays the test days for each value of one setting. A setting of the build is tried in a draft
 * that is never published.
 */
public record Sweep(
    Store store,
    Cluster cluster,
    Draft draft,
    Settings settings,
    DayRunner days,
    Listener listener) {
  /** A replay applies these settings of the build itself. */
  private static final Set<Setting<?>> WITHOUT_BUILDING =
      Set.of(BuildKeys.FLEET_SIZE, BuildKeys.SPEED);

  public SweepResult run(String key, List<String> values) throws IOException {
    Setting<?> setting = Settings.setting(key);
    Stage stage = Keys.find(key).orElseThrow().stage();
    if (!EnumSet.of(Stage.BUILD, Stage.EVALUATE, Stage.REPLAY).contains(stage)
        || setting.equals(PolicyKeys.POLICIES)
        || setting.equals(PolicyKeys.HOURS)) {
      throw new InputException(
          "A sweep cannot vary "
              + key
              + "; choose a setting of build or replay, or of a policy, such as beta.");
    }
    if (values.isEmpty()) {
      throw new InputException("There are no values to try; give some, such as 10,20,40.");
    }
    values.forEach(setting::parse);
    List<Sight> sights =
        settings.get(CommandKeys.TRUE_DEMAND) ? List.of(Sight.values()) : List.of(Sight.FORECAST);
    ReplayRunner runner = new ReplayRunner(cluster, draft, days);
    Snapshot snapshot = draft.snapshot();
    Map<String, ReplayResult> results = new LinkedHashMap<>();
    List<SweepRow> rows = new ArrayList<>();
    for (String value : new LinkedHashSet<>(values)) {
      Settings trial = settings.with(key, value);
      try (Draft scratch = store.begin("sweep", List.of())) {
        if (stage == Stage.BUILD
            && !WITHOUT_BUILDING.contains(setting)
            && !trial.agreesWith(key, settings.text(setting))) {
          Snapshot reusable = days.force() ? snapshot.withoutTables() : snapshot;
          listener.finished(
              new Learn(cluster.storage(), trial).run(cluster, scratch, reusable, listener));
        }
        cluster.enter(Stage.SWEEP);
        ReplayResult result =
            ReplaySummary.of(
                runner.run(key + "=" + value, scratch.snapshot(), trial, sights),
                snapshot.isSynthetic());
        results.put(value, result);
        result
            .summary()
            .forEach(row -> rows.add(new SweepRow(key, Secrets.forRecord(key, value), row)));
      }
    }
    draft.start(Stage.SWEEP);
    draft.writeAll(SweepRow.TABLE, rows);
    draft.finish(Stage.SWEEP, ReplayRunner.usedSettings(settings), Map.of("setting", key));
    return new SweepResult(key, results);
  }
}
