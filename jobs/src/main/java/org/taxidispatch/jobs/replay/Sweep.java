package org.taxidispatch.jobs.replay;

import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.jobs.build.Build;
import org.taxidispatch.jobs.files.Secrets;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.CommandKeys;
import org.taxidispatch.jobs.settings.PolicyKeys;
import org.taxidispatch.jobs.settings.Setting;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.tables.ReplayTables;

/**
 * Replays the test days for each value of one setting. A setting of the build is tried in a draft
 * that is never published.
 */
public final class Sweep {
  private static final Set<Setting<?>> WITHOUT_BUILDING =
      Set.of(BuildKeys.FLEET_SIZE, BuildKeys.SPEED);

  private Sweep() {}

  /** Returns the summary to show once the run is published. */
  public static String run(Store store, Job job, String key, List<String> values)
      throws IOException {
    Setting<?> setting = Settings.setting(key);
    if (!EnumSet.of(Stage.BUILD, Stage.EVALUATE, Stage.REPLAY).contains(setting.stage())
        || setting.equals(PolicyKeys.POLICIES)
        || setting.equals(PolicyKeys.HOURS)) {
      throw new InputException(
          "A sweep cannot vary "
              + key
              + "; choose a setting of build or replay, or of a policy, such as beta.");
    }
    values.forEach(setting::parse);
    List<Knowledge.Sight> sights =
        job.settings().get(CommandKeys.TRUE_DEMAND)
            ? List.of(Knowledge.Sight.values())
            : List.of(Knowledge.Sight.FORECAST);
    ReplayRunner runner = new ReplayRunner(job);
    Snapshot snapshot = job.draft().snapshot();
    Map<String, ReplaySummary> summaries = new LinkedHashMap<>();
    for (String value : values) {
      Settings settings = job.settings().with(key, value);
      try (Draft scratch = store.begin("sweep", List.of())) {
        Job trial = new Job(settings, job.terminal(), job.cluster(), scratch, job.force());
        if (setting.stage() == Stage.BUILD
            && !WITHOUT_BUILDING.contains(setting)
            && !settings.agreesWith(key, job.settings().text(setting))) {
          new Build(job.storage(), settings).run(trial, snapshot);
        }
        job.cluster().enter(Stage.SWEEP);
        summaries.put(
            value,
            new ReplaySummary(
                runner.run(trial, key + "=" + value, Replay.policies(settings), sights),
                snapshot.isSynthetic()));
      }
    }
    job.draft().start(Stage.SWEEP);
    job.draft()
        .write(
            ReplayTables.SWEEP,
            rows ->
                summaries.forEach(
                    (value, summary) -> summary.write(rows, key, Secrets.forRecord(value))));
    job.draft()
        .finish(Stage.SWEEP, ReplayRunner.usedSettings(job.settings()), Map.of("setting", key));
    return summaries.entrySet().stream()
        .map(each -> key + "=" + Secrets.hide(each.getKey()) + ", " + each.getValue().table())
        .collect(Collectors.joining("\n\n"));
  }
}
