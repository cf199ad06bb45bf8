package org.taxidispatch.jobs.place;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.placement.Board;
import org.taxidispatch.core.placement.PlacementDay;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.build.DayFiles;
import org.taxidispatch.jobs.build.Schemes;
import org.taxidispatch.jobs.ingest.FileResult;
import org.taxidispatch.jobs.ingest.IngestState;
import org.taxidispatch.jobs.read.Account;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.CommandKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.DayRunner;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.IngestTables;
import org.taxidispatch.jobs.tables.PlacementTables;
import org.taxidispatch.jobs.terminal.TextTable;
import org.taxidispatch.jobs.terminal.Words;
import org.taxidispatch.solver.scip.OrToolsNetwork;

/** Runs every placement policy on every date, inside the grid's rectangle. */
public final class Place {
  private static final int MOST_CELLS = 1_000_000;

  private Place() {}

  /** Returns the summary to show once the run is published. */
  public static String run(Job job) throws IOException {
    Snapshot snapshot = job.draft().snapshot();
    List<FileResult> inputs = IngestState.read(snapshot);
    Schemes.requirePositions(
        inputs,
        "place",
        "Ingest trips with GPS, such as yellow cabs' files as first published, up to June 2016.");
    PlacementDay.Options options = options(job.settings());
    Account account = IngestState.total(inputs);
    Set<LocalDate> dates =
        IntStream.rangeClosed(account.firstDay(), account.lastDay())
            .mapToObj(LocalDate::ofEpochDay)
            .collect(Collectors.toSet());
    DayFiles files =
        DayFiles.of(
            job,
            snapshot.filesOf(IngestTables.TRIPS),
            new DayFiles.Wanted(dates, Set.of(), options.frame(), options.snapshots()));
    Map<String, String> used =
        job.settings()
            .of(
                Stage.PLACE,
                BuildKeys.SEED,
                BuildKeys.BEARING,
                BuildKeys.GRID_LON,
                BuildKeys.GRID_LAT,
                BuildKeys.GRID_WIDTH,
                BuildKeys.GRID_LENGTH);
    List<Day> days =
        files.byDate().keySet().stream().map(date -> new Day(date, "", Day.Role.TEST)).toList();
    List<PlacementDay.Moment> moments =
        new DayRunner<ArrayList<PlacementDay.Moment>>(
                job, new Signature(Stage.PLACE, snapshot.stage(Stage.INGEST).id(), used))
                .run(
                    "Placing",
                    days,
                    (store, day) -> {
                      PlacementDay placement = new PlacementDay(options);
                      files.read(store, day.date(), placement);
                      return new ArrayList<>(placement.run(day.date(), OrToolsNetwork::new));
                    })
                .stream()
                .flatMap(List::stream)
                .toList();
    List<PlacementDay.Moment> scored =
        moments.stream().filter(moment -> moment.vehicles() > 0).toList();
    if (scored.isEmpty()) {
      throw new InputException(
          "No timed drop-off lies inside regions.grid; choose the preset for this city with"
              + " --conf, or name the drop-offs' columns with ingest.columns.");
    }
    job.draft().start(Stage.PLACE);
    job.draft()
        .write(
            PlacementTables.METRICS,
            rows ->
                scored.forEach(
                    moment ->
                        moment
                            .matched()
                            .forEach(
                                (policy, matched) ->
                                    rows.text(policy)
                                        .date(moment.date())
                                        .integer(moment.index())
                                        .integer(moment.vehicles())
                                        .integer(matched)
                                        .number(moment.reward(policy))
                                        .flag(snapshot.isSynthetic())
                                        .endRow())));
    job.draft()
        .write(
            PlacementTables.FRACTAL,
            rows ->
                moments.stream()
                    .filter(moment -> moment.pickups() > 0)
                    .forEach(
                        moment ->
                            rows.date(moment.date())
                                .integer(moment.index())
                                .integer(moment.pickups())
                                .number(moment.fractal().dimension())
                                .number(moment.fractal().fromKm())
                                .number(moment.fractal().toKm())
                                .number(moment.fractal().fit())
                                .endRow()));
    job.draft().finish(Stage.PLACE, used, Map.of());
    TextTable table = new TextTable("policy", "mean reward");
    scored
        .get(0)
        .matched()
        .keySet()
        .forEach(
            policy ->
                table.add(
                    policy,
                    Words.percent(
                        scored.stream()
                            .mapToDouble(moment -> moment.reward(policy))
                            .average()
                            .orElseThrow(),
                        1)));
    return "%s%s; only opt sees the future:\n%s\n\nMean fractal dimension of pickups: %s"
        .formatted(
            Words.count(scored.size(), "snapshot"),
            snapshot.isSynthetic() ? " of synthetic trips" : "",
            table,
            Words.decimal(
                moments.stream()
                    .mapToDouble(moment -> moment.fractal().dimension())
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN),
                2));
  }

  private static PlacementDay.Options options(Settings settings) {
    double cellKm = settings.get(CommandKeys.CELL_METRES) / 1000.0;
    double columns = Math.ceil(settings.get(BuildKeys.GRID_WIDTH) / cellKm);
    double rows = Math.ceil(settings.get(BuildKeys.GRID_LENGTH) / cellKm);
    if (columns * rows > MOST_CELLS) {
      throw new InputException(
          "The grid would have over a million cells; raise place.cell-metres.");
    }
    Slots snapshots = new Slots(settings.get(CommandKeys.SNAPSHOT_MINUTES));
    return new PlacementDay.Options(
        Schemes.gridFrame(settings),
        new Board((int) columns, (int) rows, settings.get(CommandKeys.REACH)),
        cellKm,
        snapshots,
        Math.max(1, settings.get(CommandKeys.HISTORY_MINUTES) / snapshots.minutes()),
        settings.get(BuildKeys.SEED));
  }
}
