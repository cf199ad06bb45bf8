package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.learnt.Event;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.policies.Policies;
import org.taxidispatch.core.replay.DayReplay;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.core.replay.DayTrips;
import org.taxidispatch.core.replay.Exits;
import org.taxidispatch.core.replay.Journal;
import org.taxidispatch.core.replay.Surges;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.outputs.orders.PolicyInputs;
import org.taxidispatch.jobs.runtime.progress.TaskProgress;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.stages.shared.DayFiles;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.TableFile;
import org.taxidispatch.jobs.store.tables.ReplayLegRow;
import org.taxidispatch.jobs.store.tables.ReplayRequestRow;

/**
 * Replays one day for each entrant. It travels to executors, and finds the policies there.
 *
 * @param exits null unless rides that leave the regions are carried
 * @param detailFolder null unless requests and legs are to be written
 */
record ReplayWork(
    DayReplay replay,
    DayFiles files,
    DayTrips.Draws draws,
    @Nullable Exits exits,
    List<Event> surges,
    Settings settings,
    List<Entrant> entrants,
    @Nullable String detailFolder)
    implements DayRunner.Work<ReplayWork.Done> {
  /** A policy, what it is told, and the settings that it has over the run's. */
  record Entrant(String policy, Sight sight, Map<String, String> settings) implements Serializable {
    /**
     * The policies that some settings ask for, under each sight that makes a difference to them.
     */
    static List<Entrant> of(Settings settings, List<Sight> sights) {
      return sights.stream()
          .flatMap(
              sight ->
                  Replay.policies(settings).stream()
                      .filter(
                          policy ->
                              sight == Sight.FORECAST
                                  || Policies.named(policy).needs().contains(Policy.Need.DEMAND))
                      .map(policy -> new Entrant(policy, sight, Map.of())))
          .toList();
    }
  }

  ReplayWork with(List<Entrant> others) {
    return new ReplayWork(replay, files, draws, exits, surges, settings, others, detailFolder);
  }

  /** A day's results, and its files of details. */
  record Done(List<DayResult> results, List<DataFile> requestFiles, List<DataFile> legFiles)
      implements Serializable {
    /** Joins those of one day's slices. */
    static Done joined(List<Done> slices) {
      return new Done(
          slices.stream().flatMap(slice -> slice.results.stream()).toList(),
          slices.stream().flatMap(slice -> slice.requestFiles.stream()).toList(),
          slices.stream().flatMap(slice -> slice.legFiles.stream()).toList());
    }
  }

  @Override
  public List<Done> run(StoreFiles store, Day day) throws IOException {
    DayTrips trips =
        new DayTrips(replay.world().on(day.type()), Schemes.frame(settings), draws, exits);
    files.read(store, day.date(), trips);
    DayReplay.Input input =
        new DayReplay.Input(
            day,
            new Surges(surges).addedTo(trips.requests(), day.date(), replay.world(), draws.seed()),
            trips.facts(60 * settings.get(BuildKeys.OFF_DUTY)));
    if (detailFolder == null) {
      return List.of(new Done(runAll(input, policy -> null), List.of(), List.of()));
    }
    TableFile<ReplayRequestRow> requests = store.create(detailFolder, ReplayRequestRow.TABLE);
    List<DayResult> results;
    TableFile<ReplayLegRow> legs;
    try (requests) {
      legs = store.create(detailFolder, ReplayLegRow.TABLE);
      try (legs) {
        results =
            runAll(
                input,
                policy ->
                    new DetailWriter(
                        policy.name(),
                        input,
                        replay.roster(),
                        Schemes.frame(settings),
                        requests,
                        legs));
      }
    }
    return List.of(new Done(results, List.of(requests.written()), List.of(legs.written())));
  }

  private List<DayResult> runAll(
      DayReplay.Input input, Function<Policy, @Nullable Journal> observers) {
    List<DayResult> results = new ArrayList<>();
    for (Entrant entrant : entrants) {
      Policy policy = Policies.named(entrant.policy);
      results.add(
          replay.run(
              input,
              policy,
              entrant.sight,
              PolicyInputs.setup(settings.with(entrant.settings)),
              observers.apply(policy),
              share -> TaskProgress.report((results.size() + share) / entrants.size())));
    }
    return results;
  }
}
