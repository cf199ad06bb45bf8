package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.tables.DriftRow;
import org.taxidispatch.jobs.store.tables.PlacementRow;
import org.taxidispatch.jobs.store.tables.SetRow;

/**
 * What the report shows, from whichever tables a run has. The page's scripts read it as JSON, with
 * names in snake case.
 *
 * @param replays the one that leads, and then the latest if that is another
 */
record ReportData(
    About run,
    List<ReplayData> replays,
    @Nullable DemandData demand,
    DayAheadData dayAhead,
    List<DriftRow> drift,
    List<HourlyReward> placement,
    InputData inputs) {
  /** A longer list would only make the page large. */
  static final int MOST_FILES = 200;

  /** The current run. */
  record About(
      int number,
      String command,
      String finishedAt,
      String version,
      boolean synthetic,
      String title,
      List<String> inputs) {}

  record HourlyReward(String policy, int hour, double reward) {}

  private record PolicyTime(String policy, int index) {}

  static ReportData gather(Store store, Manifest manifest, Settings given) throws IOException {
    Snapshot snapshot = store.snapshot(manifest);
    InputData inputs = InputData.gather(snapshot);
    List<ReplayData> replays = new ArrayList<>();
    for (ShownReplay shown : ShownReplay.choose(store, manifest)) {
      replays.add(ReplayData.gather(shown, inputs));
    }
    About about =
        new About(
            manifest.run(),
            manifest.command(),
            manifest.finishedAt(),
            manifest.codeVersion(),
            snapshot.isSynthetic(),
            Title.of(snapshot, given, inputs),
            manifest.inputs().stream().limit(MOST_FILES).toList());
    return new ReportData(
        about,
        replays,
        snapshot.has(SetRow.PLAIN) ? DemandData.gather(snapshot) : null,
        DayAheadData.gather(snapshot),
        snapshot.all(DriftRow.TABLE),
        placement(snapshot),
        inputs);
  }

  /** The values that the stages ran with. Those of a later stage come last, and win. */
  static SettingValues recorded(Snapshot snapshot, Stage... stages) {
    Map<String, String> values = new HashMap<>();
    for (Stage stage : stages) {
      values.putAll(snapshot.stage(stage).settings());
    }
    return SettingValues.of(values);
  }

  /** Each snapshot of the day counts alike, however many dates have it. */
  private static List<HourlyReward> placement(Snapshot snapshot) throws IOException {
    if (!snapshot.has(PlacementRow.TABLE)) {
      return List.of();
    }
    int minutes = recorded(snapshot, Stage.PLACE).get(CommandKeys.SNAPSHOT_MINUTES);
    Means<PolicyTime> bySnapshot = new Means<>();
    snapshot.read(
        PlacementRow.TABLE,
        row -> bySnapshot.add(new PolicyTime(row.policy(), row.snapshot()), row.reward()));
    Means<PolicyTime> byHour = new Means<>();
    bySnapshot
        .means()
        .forEach(
            (time, reward) ->
                byHour.add(new PolicyTime(time.policy(), time.index() * minutes / 60), reward));
    List<HourlyReward> rewards = new ArrayList<>();
    byHour
        .means()
        .forEach(
            (time, reward) -> rewards.add(new HourlyReward(time.policy(), time.index(), reward)));
    rewards.sort(Comparator.comparingInt(HourlyReward::hour));
    return rewards;
  }
}
