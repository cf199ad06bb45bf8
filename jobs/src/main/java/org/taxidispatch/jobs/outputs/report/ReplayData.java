package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;

/**
 * The parts of the report that depend on which replay it shows.
 *
 * @param laterSteps those after the one in the brief
 * @param warnings what the commands that made its tables warned of
 */
record ReplayData(
    String label,
    Subject subject,
    Brief brief,
    List<NextStep> laterSteps,
    List<String> warnings,
    PolicyData policies,
    ComparisonSheets business,
    @Nullable PlaybackData playback,
    List<UsedSetting> settings) {
  record UsedSetting(String stage, String key, String value) {}

  static ReplayData gather(ShownReplay shown, InputData inputs) throws IOException {
    Snapshot snapshot = shown.snapshot();
    List<ReplayRow> days =
        ReplayRow.withHours(snapshot.all(ReplayTables.DAYS), snapshot.all(ReplayTables.HOURS))
            .stream()
            .map(day -> day.has(Measure.MEAN_DELAY_S) ? day : withDelay(day, snapshot))
            .toList();
    Fleets fleets = Fleets.of(days);
    PolicyData policies = PolicyData.gather(snapshot, fleets);
    List<NextStep> steps = NextStep.of(snapshot, fleets);
    return new ReplayData(
        shown.label(),
        Subject.gather(shown, days),
        policies.roles().ranking().isEmpty()
            ? BriefWriter.withoutReplay(inputs, steps.get(0))
            : new BriefWriter(
                    fleets.byDelay(),
                    policies.service().days(),
                    fleets,
                    AgainstDrivers.fairest(fleets, AgainstDrivers.ofRun(snapshot)),
                    snapshot
                        .find(Stage.SWEEP)
                        .map(sweep -> sweep.fact(StageRecord.ADVICE))
                        .orElse(""))
                .write(steps.get(0)),
        steps.subList(1, steps.size()),
        Arrays.stream(Stage.values())
            .flatMap(stage -> snapshot.find(stage).stream())
            .flatMap(stage -> stage.warnings().stream())
            .distinct()
            .toList(),
        policies,
        ComparisonSheets.gather(snapshot, fleets),
        PlaybackData.gather(snapshot, policies.roles().ranking()),
        settings(snapshot));
  }

  /** The mean delay follows from the waits, the riders lost and their patience. */
  private static ReplayRow withDelay(ReplayRow day, Snapshot snapshot) {
    int served = day.count(Measure.SERVED);
    return day.with(
        Measure.MEAN_DELAY_S,
        DayResult.delaySeconds(
            served == 0 ? 0 : served * day.get(Measure.MEAN_WAIT_S),
            served,
            day.count(Measure.REQUESTS) - served,
            60 * ReportData.recorded(snapshot, Stage.REPLAY).get(ReplayKeys.PATIENCE)));
  }

  private static List<UsedSetting> settings(Snapshot snapshot) {
    List<UsedSetting> used = new ArrayList<>();
    for (Stage stage : Stage.values()) {
      snapshot
          .find(stage)
          .map(StageRecord::settings)
          .orElse(Map.of())
          .forEach((key, value) -> used.add(new UsedSetting(stage.label(), key, value)));
    }
    used.removeIf(setting -> setting.value().isEmpty());
    return used;
  }
}
