package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.taxidispatch.core.judging.tuning.FloorSearch;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.jobs.outputs.comparison.FleetDays;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.stages.experiment.Experiment;
import org.taxidispatch.jobs.stages.experiment.ExperimentRunner;
import org.taxidispatch.jobs.stages.experiment.FloorLearner;
import org.taxidispatch.jobs.stages.experiment.Variant;
import org.taxidispatch.jobs.store.tables.FloorRow;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ZoneLabels;

/**
 * What {@code service.floor} gained and cost under one policy, on the test days.
 *
 * @param with the policy's days with the floor
 * @param without those days without it
 */
public record FloorResult(List<FloorRow> regions, FleetDays with, FleetDays without)
    implements StageResult {
  /** Replays the days again without the floor. There is a result for each policy that plans. */
  static List<FloorResult> of(ExperimentRunner runner, Experiment.Results replayed, double floor)
      throws IOException {
    Experiment experiment = replayed.experiment();
    Experiment plain = experiment.withoutFloor();
    if (plain.work().variants().isEmpty()) {
      return List.of();
    }

    Experiment.Results without =
        runner.runUnchecked("Replaying without the floor", List.of(plain)).get(0);
    Function<DayResult, ReplayRow> rowOf =
        ReplaySummary.rows(experiment, experiment.snapshot().isSynthetic());
    Function<List<DayResult>, FleetDays> fleet =
        days -> Fleets.of(days.stream().map(rowOf).toList()).first();
    List<FloorResult> results = new ArrayList<>();
    for (int i = 0; i < experiment.work().variants().size(); i++) {
      Variant variant = experiment.work().variants().get(i);
      if (variant.plans()) {
        List<DayResult> before = without.of(results.size());
        results.add(
            new FloorResult(
                regions(
                    variant,
                    floor,
                    experiment.scenario().city().at(0).regions(),
                    replayed.of(i),
                    before),
                fleet.apply(replayed.of(i)),
                fleet.apply(before)));
      }
    }
    return results;
  }

  private static List<FloorRow> regions(
      Variant variant,
      double floor,
      List<Region> regions,
      List<DayResult> with,
      List<DayResult> without) {
    List<FloorSearch.Riders> after = FloorLearner.riders(with);
    List<FloorSearch.Riders> before = FloorLearner.riders(without);
    ZoneLabels zones = new ZoneLabels(regions);
    return IntStream.range(0, regions.size())
        .mapToObj(
            i ->
                new FloorRow(
                    variant.policy(),
                    regions.get(i).id(),
                    regions.get(i).name(),
                    floor,
                    variant.regionWeights().get(i),
                    after.get(i).requests(),
                    after.get(i).inTimeShare(),
                    before.get(i).inTimeShare(),
                    zones.of(regions.get(i).id())))
        .toList();
  }
}
