package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.taxidispatch.core.dispatch.electric.Charger;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.FleetWork;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.outputs.comparison.ChargeBalance;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentBuilder;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.experiment.ReplayWork;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.FloorRow;
import org.taxidispatch.jobs.store.tables.PlaybackRow;
import org.taxidispatch.jobs.store.tables.ReplayChargeRow;
import org.taxidispatch.jobs.store.tables.ReplayLegRow;
import org.taxidispatch.jobs.store.tables.ReplayRegionRow;
import org.taxidispatch.jobs.store.tables.ReplayRequestRow;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayStationRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;
import org.taxidispatch.jobs.store.tables.ReplayVehicleRow;
import org.taxidispatch.jobs.store.tables.ZoneLabels;

/** Replays the test days under each policy. */
public record Replay(
    Cluster cluster, Draft draft, Settings settings, DayRunner days, Listener listener) {
  /** Whether the settings ask for no policy that a build would serve. */
  public static boolean needsNoBuild(Settings settings) {
    return ExperimentBuilder.policies(settings).equals(List.of(Policies.IDLE));
  }

  /** The settings of a replay that has no build, and so no grid. */
  public static Settings withoutBuild(Settings settings) {
    return RegionSchemes.withoutGrid(settings);
  }

  /**
   * Replays with the sets of a build, which need not be the draft's own, and writes the draft's
   * tables. With a name, the days are also kept under it.
   */
  public ReplayResult run(Snapshot snapshot, Optional<String> name) throws IOException {
    return run(new ExperimentRunner(days, listener), snapshot, name);
  }

  ReplayResult run(ExperimentRunner runner, Snapshot snapshot, Optional<String> name)
      throws IOException {
    Experiment experiment = runner.builder().onTestDays(snapshot, settings);
    // Details are files of this draft, which a later run cannot take over.
    ReplayWork.Records records =
        new ReplayWork.Records(
            true,
            experiment.days().get(experiment.days().size() / 2).date(),
            settings.get(ReplayKeys.DETAILS) ? draft.folder() : null);
    Experiment.Results replayed = runner.run("Replaying", experiment.keeping(records));
    ReplayResult result = ReplaySummary.of(replayed, snapshot.isSynthetic());
    Optional<Double> floor = settings.get(ScenarioKeys.FLOOR);
    if (floor.isPresent()) {
      writeFloor(FloorResult.of(runner, replayed, floor.get()));
    }
    ChargeBalance.doubts(result.fleets().best()).forEach(listener::warn);
    write(replayed, result);
    if (name.isPresent()) {
      NamedReplays.put(draft, name.get(), result.rows(), result.groups());
    }
    return result;
  }

  private void writeFloor(List<FloorResult> results) throws IOException {
    if (results.isEmpty()) {
      listener.warn(
          "service.floor changes nothing, since none of these policies plans for demand; add one"
              + " that does.");
      return;
    }
    results.forEach(listener::finished);
    draft.start(Stage.FLOOR);
    draft.write(FloorRow.TABLE, rows -> results.forEach(result -> result.regions().forEach(rows)));
    draft.finish(Stage.FLOOR, Map.of(), Map.of());
  }

  private void write(Experiment.Results replayed, ReplayResult result) throws IOException {
    draft.start(Stage.REPLAY);
    draft.writeAll(ReplayTables.DAYS, result.rows());
    draft.write(
        ReplayTables.HOURS,
        rows -> replayed.all().stream().flatMap(ReplayRow::ofHours).forEach(rows));
    draft.write(
        ReplayRegionRow.TABLE,
        rows ->
            writeRegions(
                rows,
                new ZoneLabels(replayed.experiment().scenario().city()),
                replayed.experiment().scenario().facts().namedRegions()
                    ? replayed.all()
                    : List.of()));
    draft.write(
        ReplayVehicleRow.TABLE,
        rows -> replayed.byDay().forEach(day -> writeVehicles(rows, day.results())));
    draft.write(
        PlaybackRow.TABLE, rows -> replayed.byDay().forEach(day -> day.playback().forEach(rows)));
    if (!result.groups().isEmpty()) {
      draft.writeAll(ReplayTables.GROUPS, result.groups());
    }
    writeCharging(replayed);
    if (settings.get(ReplayKeys.DETAILS)) {
      draft.put(
          ReplayRequestRow.TABLE,
          replayed.byDay().stream().flatMap(day -> day.requestFiles().stream()).toList());
      draft.put(
          ReplayLegRow.TABLE,
          replayed.byDay().stream().flatMap(day -> day.legFiles().stream()).toList());
    }
    draft.writeAll(ReplayTables.SUMMARY, result.summary());
    draft.finish(
        Stage.REPLAY,
        ExperimentRunner.usedSettings(
            settings.with(
                PolicyKeys.POLICIES.key(), ExperimentBuilder.policies(settings).toString())),
        Map.of());
  }

  private void writeCharging(Experiment.Results replayed) throws IOException {
    List<Charger> chargers =
        replayed.experiment().scenario().rules().operations().charging().chargers();
    if (chargers.isEmpty()) {
      return;
    }
    if (!replayed.all().get(0).has(Measure.USED_KWH)) {
      listener.warn(
          "charging.stations-file changes nothing, since no vehicle is electric; set"
              + " fleet.electric-share.");
      return;
    }
    draft.write(
        ReplayChargeRow.TABLE,
        rows -> {
          for (DayResult day : replayed.all()) {
            day.work().charges().forEach(charge -> rows.accept(ReplayChargeRow.of(day, charge)));
          }
        });
    StreetFrame frame = RegionSchemes.frame(settings);
    draft.write(
        ReplayStationRow.TABLE,
        rows -> {
          for (DayResult day : replayed.all()) {
            ReplayStationRow.of(day.trial(), day.work().charges(), chargers, frame).forEach(rows);
          }
        });
  }

  private static void writeRegions(
      Consumer<ReplayRegionRow> rows, ZoneLabels zones, List<DayResult> days) {
    for (DayResult day : days) {
      for (DayResult.RegionService region : day.byRegion()) {
        rows.accept(
            new ReplayRegionRow(
                day.trial().policy(),
                day.trial().date(),
                region.regionId(),
                region.requests(),
                region.served(),
                region.meanWaitSeconds(),
                region.inTime(),
                zones.of(region.regionId())));
      }
    }
  }

  private static void writeVehicles(Consumer<ReplayVehicleRow> rows, List<DayResult> ofOneDate) {
    LocalDate date = ofOneDate.get(0).trial().date();
    ofOneDate.forEach(day -> ReplayVehicleRow.write(rows, day.trial().policy(), date, day.work()));
    FleetWork drivers = ofOneDate.get(0).facts().drivers();
    if (drivers != null) {
      ReplayVehicleRow.write(rows, ReplayVehicleRow.RECORDED, date, drivers);
    }
  }
}
