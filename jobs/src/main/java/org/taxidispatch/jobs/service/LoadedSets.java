package org.taxidispatch.jobs.service;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.live.LiveMap;
import org.taxidispatch.jobs.live.Planner;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.scenario.Scope;
import org.taxidispatch.jobs.scenario.trial.TrialArms;
import org.taxidispatch.jobs.store.BuildFacts;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.Store;

/**
 * What a service plans by, as it was read from a store.
 *
 * @param build the id of the build, which a later run of another stage leaves as it is
 * @param trial empty unless one runs; the planner is then that of its first arm
 */
public record LoadedSets(
    Planner planner,
    String build,
    int run,
    LocalDate lastTrainingDate,
    boolean synthetic,
    Optional<Trial> trial) {

  /** A trial's arms, and the planner of the second. */
  public record Trial(TrialArms arms, Planner second) {}

  public static LoadedSets read(DispatchService.Options options) throws IOException {
    Store store = options.store();
    Manifest current = store.current();
    Snapshot snapshot = store.snapshot(current);
    Settings used = Planner.settings(snapshot, options.settings());
    Optional<Trial> trial = Optional.empty();
    if (!options.versus().isEmpty()) {
      TrialArms arms = TrialArms.of(options.policy(), used, options.versus());
      trial =
          Optional.of(
              new Trial(
                  arms,
                  planner(
                      snapshot,
                      arms.second().settings(),
                      arms.second().policy(),
                      options.warnings())));
    }
    return new LoadedSets(
        planner(snapshot, used, options.policy(), options.warnings()),
        buildOf(snapshot),
        current.run(),
        BuildFacts.of(snapshot).lastTrainingDate(),
        snapshot.isSynthetic(),
        trial);
  }

  private static Planner planner(
      Snapshot snapshot, Settings used, Policy policy, Consumer<String> warnings)
      throws IOException {
    Planner planner =
        new Planner(snapshot, used, policy, new Planner.Use(Scope.allSlots(used), true), warnings);
    // Made now, so that no round waits for them.
    IntStream.range(0, planner.scenario().rules().slots().perDay())
        .forEach(slot -> planner.scenario().rules().rasters().get(slot).bounds());
    return planner;
  }

  /** It names the floor too, whose weights come with the sets. */
  static String buildOf(Snapshot snapshot) {
    return snapshot.stage(Stage.BUILD).id()
        + snapshot.find(Stage.FLOOR).map(StageRecord::id).orElse("");
  }

  /** What a saved state's places and times depend on. */
  String layout() {
    LiveMap map = LiveMap.of(planner.scenario());
    return List.of(
            map.point(0, 0),
            map.point(1, 1),
            map.zone(),
            map.rules().operations().charging().chargers().stream()
                .map(charger -> List.of(charger.place(), charger.plugs(), charger.kw()))
                .toList())
        .toString();
  }
}
