package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.FleetDays;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.experiment.ReplayWork;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.Snapshot;

/** Replays the best policy with the real drivers' vehicles and hours, and keeps that by name. */
final class DriversReplay {
  private DriversReplay() {}

  /** Empty if the trips name no vehicles. */
  static Optional<AgainstDrivers> hold(Replay stage, ExperimentRunner runner, ReplayResult replay)
      throws IOException {
    FleetDays best = replay.fleets().best();
    if (!best.days().stream().allMatch(day -> day.has(Measure.DRIVERS_RIDES))) {
      return Optional.empty();
    }
    ReplayResult alike = replay;
    if (!ReplayWork.followsDrivers(stage.settings())) {
      Snapshot built = stage.draft().snapshot();
      Settings settings =
          stage
              .settings()
              .without(BuildKeys.FLEET_FILE)
              .with(ReplayKeys.SHIFTS.key(), "drivers")
              .with(PolicyKeys.POLICIES.key(), best.policy());
      List<Experiment> experiment = List.of(runner.builder().onTestDays(built, settings));
      alike =
          ReplaySummary.of(
              runner.runUnchecked("Replaying the drivers' hours", experiment).get(0),
              built.isSynthetic());
    }
    NamedReplays.put(stage.draft(), NamedReplays.DRIVERS, alike.rows(), alike.groups());
    return AgainstDrivers.of(alike.fleets().best());
  }
}
