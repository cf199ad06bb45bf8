package org.taxidispatch.jobs.stages.experiment;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.learnt.DemandEvent;
import org.taxidispatch.core.simulation.DayReplay;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.DayTrips;
import org.taxidispatch.core.simulation.FleetFeatures;
import org.taxidispatch.core.simulation.OutsideRides;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.core.simulation.SteadyCharge;
import org.taxidispatch.core.simulation.Surges;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.runtime.progress.TaskProgress;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.ChargingKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.stages.shared.DayFiles;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.TableFile;
import org.taxidispatch.jobs.store.tables.PlaybackRow;
import org.taxidispatch.jobs.store.tables.ReplayLegRow;
import org.taxidispatch.jobs.store.tables.ReplayRequestRow;

/**
 * Replays one day under each variant. It travels to executors, and finds the policies there.
 *
 * @param outsideRides null unless rides that leave the regions are carried
 */
public record ReplayWork(
    DayReplay replay,
    DayFiles files,
    DayTrips.Draws draws,
    @Nullable OutsideRides outsideRides,
    List<DemandEvent> surges,
    FleetFeatures features,
    Settings settings,
    List<Variant> variants,
    Records records)
    implements DayRunner.Work<ReplayWork.DayOutput> {
  /**
   * What is kept of a day besides its totals.
   *
   * @param vehicles whether each vehicle's figures are
   * @param playback the date to record for the report's map, if any
   * @param detailFolder null unless requests and legs are to be written
   */
  public record Records(
      boolean vehicles, @Nullable LocalDate playback, @Nullable String detailFolder)
      implements Serializable {
    static final Records TOTALS = new Records(false, null, null);
  }

  /** A day's results, its playback, and its files of details. */
  public record DayOutput(
      List<DayResult> results,
      List<PlaybackRow> playback,
      List<DataFile> requestFiles,
      List<DataFile> legFiles)
      implements Serializable {
    /** Joins those of one day's slices. */
    static DayOutput joined(List<DayOutput> slices) {
      return new DayOutput(
          slices.stream().flatMap(slice -> slice.results.stream()).toList(),
          slices.stream().flatMap(slice -> slice.playback.stream()).toList(),
          slices.stream().flatMap(slice -> slice.requestFiles.stream()).toList(),
          slices.stream().flatMap(slice -> slice.legFiles.stream()).toList());
    }
  }

  /** Whether each day's fleet is the recorded one. */
  public static boolean followsDrivers(Settings settings) {
    return settings.get(ReplayKeys.SHIFTS).equals("drivers");
  }

  public ReplayWork with(List<Variant> others) {
    return new ReplayWork(
        replay, files, draws, outsideRides, surges, features, settings, others, records);
  }

  ReplayWork with(DayFiles others) {
    return new ReplayWork(
        replay, others, draws, outsideRides, surges, features, settings, variants, records);
  }

  ReplayWork with(Settings others, Records kept) {
    return new ReplayWork(
        replay, files, draws, outsideRides, surges, features, others, variants, kept);
  }

  /** This work with a made-up fleet whose features keep their shares, and with only totals kept. */
  ReplayWork with(Roster fleet) {
    Settings sized = settings.with(BuildKeys.FLEET_SIZE.key(), Integer.toString(fleet.size()));
    return new ReplayWork(
        replay.with(fleet),
        files,
        draws,
        outsideRides,
        surges,
        features.asSharesOf(replay.roster()),
        followsDrivers(sized) ? sized.without(ReplayKeys.SHIFTS) : sized,
        variants,
        Records.TOTALS);
  }

  @Override
  public List<DayOutput> run(StoreFiles store, Day day) throws IOException {
    DayReplay.Input input = input(store, day);
    List<PlaybackRow> playback = new ArrayList<>();
    String folder = records.detailFolder;
    if (folder == null) {
      return List.of(
          new DayOutput(
              runAll(input, (policy, start) -> List.of(), playback),
              playback,
              List.of(),
              List.of()));
    }
    TableFile<ReplayRequestRow> requests = store.create(folder, ReplayRequestRow.TABLE);
    List<DayResult> results;
    TableFile<ReplayLegRow> legs;
    try (requests) {
      legs = store.create(folder, ReplayLegRow.TABLE);
      try (legs) {
        results =
            runAll(
                input,
                (policy, start) ->
                    List.of(
                        new DetailWriter(
                            policy, start, RegionSchemes.frame(settings), requests, legs)),
                playback);
      }
    }
    return List.of(
        new DayOutput(results, playback, List.of(requests.written()), List.of(legs.written())));
  }

  /** A day's recorded trips as requests. */
  public DayTrips trips(StoreFiles store, Day day) throws IOException {
    DayTrips trips =
        new DayTrips(
            replay.rules().on(day.type()), RegionSchemes.frame(settings), draws, outsideRides);
    files.read(store, day.date(), trips);
    return trips;
  }

  /** A day's vehicles and requests, as the scenario has them. */
  public DayReplay.Input input(StoreFiles store, Day day) throws IOException {
    DayTrips trips = trips(store, day);
    DispatchRules rules = replay.rules();
    List<Request> riders =
        new Surges(surges)
            .addedTo(
                replay.whatIf().requests(trips.requests(), rules.rasterAt(0), draws.seed()),
                day.date(),
                rules,
                draws.seed());
    List<Request> requests = ScenarioKeys.riders(settings).appliedTo(riders, draws.seed());
    int offDutySeconds = 60 * settings.get(BuildKeys.OFF_DUTY);
    List<Roster.Member> members =
        followsDrivers(settings)
            ? trips.drivers().members(rules.mix(), offDutySeconds)
            : replay.members(day, requests);
    List<String> needed =
        requests.stream()
            .flatMap(request -> request.needs().words().stream())
            .distinct()
            .sorted()
            .toList();
    return new DayReplay.Input(
        day,
        ChargingKeys.fleet(settings)
            .equip(features.equip(members, needed, draws.seed()), rules.operations().charging()),
        requests,
        trips.facts(offDutySeconds, replay.costs()));
  }

  private List<DayResult> runAll(
      DayReplay.Input input,
      BiFunction<String, DayReplay.Input, List<DispatchListener>> writers,
      List<PlaybackRow> playback) {
    List<DayResult> results = new ArrayList<>();
    boolean settles = ChargingKeys.fleet(settings).leavesChargeOpen(replay.roster().listed());
    for (Variant variant : variants) {
      DoubleConsumer progress =
          share -> TaskProgress.report((results.size() + share) / variants.size());
      SteadyCharge.Settled settled =
          settles
              ? SteadyCharge.of(
                  input,
                  replay.rules().operations().charging(),
                  start -> runOne(variant, start, List.of(), progress))
              : null;
      DayReplay.Input start = settled == null ? input : settled.input();
      List<DispatchListener> observers = new ArrayList<>(writers.apply(variant.policy(), start));
      Optional<PlaybackRecorder> recorder =
          input.day().date().equals(records.playback)
              ? Optional.of(new PlaybackRecorder(start, RegionSchemes.frame(settings)))
              : Optional.empty();
      recorder.ifPresent(observers::add);
      DayResult result =
          settled != null && observers.isEmpty()
              ? settled.result()
              : runOne(variant, start, observers, progress);
      results.add(records.vehicles ? result : result.totals());
      recorder.ifPresent(recorded -> playback.addAll(recorded.rows(variant.policy())));
    }
    return results;
  }

  private DayResult runOne(
      Variant variant,
      DayReplay.Input input,
      List<DispatchListener> observers,
      DoubleConsumer progress) {
    return replay
        .weighing(variant.regionWeights())
        .run(
            input,
            Policies.named(variant.policy()),
            variant.information(),
            Scenario.policySetup(settings.with(variant.settings())),
            observers,
            progress);
  }
}
