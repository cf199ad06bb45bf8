package org.taxidispatch.jobs.replay;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.settings.PolicyKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.RegionRows;
import org.taxidispatch.jobs.tables.ReplayTables;

/** Replays the test days under each policy. */
public final class Replay {
  private static final List<String> DEFAULT_POLICIES =
      List.of("none", Policies.BASELINE, "shortfall");

  private Replay() {}

  static List<String> policies(Settings settings) {
    return settings.isGiven(PolicyKeys.POLICIES)
        ? settings.get(PolicyKeys.POLICIES)
        : DEFAULT_POLICIES;
  }

  /** Returns the summary to show once the run is published. */
  public static String run(Job job) throws IOException {
    Snapshot snapshot = job.draft().snapshot();
    List<String> policies = policies(job.settings());
    List<DayResult> results =
        new ReplayRunner(job).run(job, "Replaying", policies, List.of(Knowledge.Sight.FORECAST));
    ReplaySummary summary = new ReplaySummary(results, snapshot.isSynthetic());
    List<Region> regions = RegionRows.read(snapshot).at(0).regions();
    job.draft().start(Stage.REPLAY);
    job.draft()
        .write(
            ReplayTables.METRICS,
            rows ->
                results.forEach(
                    day -> writeMetrics(rows, day).flag(snapshot.isSynthetic()).endRow()));
    job.draft()
        .write(
            ReplayTables.REGIONS,
            rows ->
                results.forEach(
                    day ->
                        IntStream.range(0, regions.size())
                            .forEach(
                                region -> {
                                  double[] sums = day.byRegion()[region];
                                  rows.text(day.policy())
                                      .date(day.date())
                                      .integer(regions.get(region).id())
                                      .integer((int) sums[0])
                                      .integer((int) sums[1])
                                      .number(sums[2] / sums[1])
                                      .endRow();
                                })));
    job.draft().write(ReplayTables.SUMMARY, rows -> summary.write(rows));
    job.draft()
        .finish(
            Stage.REPLAY,
            ReplayRunner.usedSettings(
                job.settings().with(PolicyKeys.POLICIES.key(), policies.toString())),
            Map.of());
    return summary.table() + "\n\n" + summary.verdict();
  }

  private static RowWriter writeMetrics(RowWriter rows, DayResult day) {
    rows.text(day.policy())
        .date(day.date())
        .integer(day.vehicles())
        .integer(day.requests())
        .integer(day.served());
    DoubleStream.of(
            day.meanWaitSeconds(),
            day.p95WaitSeconds(),
            day.emptyKm(),
            day.moveKm(),
            day.shareError(),
            day.ridersPerVehicle(),
            day.partiesPerVehicle(),
            day.meanDetourSeconds(),
            day.slackSeats(),
            day.maxGap(),
            day.solveMillis())
        .forEach(rows::number);
    return rows.integer(day.facts().leftOut())
        .number(day.facts().driversEmptyKm())
        .number(day.facts().driversShareError())
        .flag(day.facts().drawn());
  }
}
