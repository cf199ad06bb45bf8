package org.taxidispatch.jobs.report;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.evaluation.Verdict;
import org.taxidispatch.core.forecast.Forecasters;
import org.taxidispatch.core.forecast.Profiles;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.build.Build;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.CommandKeys;
import org.taxidispatch.jobs.settings.PolicyKeys;
import org.taxidispatch.jobs.settings.Setting;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.tables.Catalog;
import org.taxidispatch.jobs.tables.DayRows;
import org.taxidispatch.jobs.tables.EvaluateTables;
import org.taxidispatch.jobs.tables.ForecastTables;
import org.taxidispatch.jobs.tables.IngestTables;
import org.taxidispatch.jobs.tables.PlacementTables;
import org.taxidispatch.jobs.tables.RegionRows;
import org.taxidispatch.jobs.tables.ReplayTables;
import org.taxidispatch.jobs.tables.TensorRows;
import org.taxidispatch.jobs.terminal.VerdictText;

/** Gathers what the report shows, from whichever tables a run has. */
final class ReportData {
  private static final int MOST_FILES = 200;
  private static final int FORECAST_DAYS = 7;

  private final Manifest manifest;
  private final Snapshot snapshot;
  private final TableDigest tables;
  private final Map<String, Object> data = new LinkedHashMap<>();
  private final List<String> answers = new ArrayList<>();

  private ReportData(Manifest manifest, Snapshot snapshot) {
    this.manifest = manifest;
    this.snapshot = snapshot;
    tables = new TableDigest(snapshot);
  }

  static Map<String, Object> gather(Manifest manifest, Snapshot snapshot) throws IOException {
    ReportData report = new ReportData(manifest, snapshot);
    for (Table table :
        List.of(
            ReplayTables.SUMMARY,
            ReplayTables.SWEEP,
            EvaluateTables.SUMMARY,
            ForecastTables.METRICS,
            BuildTables.DAYS,
            Catalog.DRIFT)) {
      report.data.put(table.name(), report.tables.whole(table));
    }
    report.addPolicies();
    if (snapshot.has(BuildTables.SETS)) {
      report.addBuild();
    }
    report.addPlacement();
    report.addRun();
    return report.data;
  }

  private void addPolicies() throws IOException {
    List<TableDigest.Group> replayed =
        tables.grouped(ReplayTables.METRICS, "policy date", "mean_wait_s served requests");
    Map<String, Map<LocalDate, Double>> waits = byPolicy(replayed, day -> day.mean(0));
    if (!waits.isEmpty()) {
      answers.add(
          "Replaying whole days. "
              + VerdictText.ofReplay(
                  waits, byPolicy(replayed, day -> 1 - day.mean(1) / day.mean(2))));
    }
    List<TableDigest.Group> daily =
        tables.grouped(EvaluateTables.METRICS, "policy date", "cost ratio_error");
    if (!daily.isEmpty()) {
      answers.add(
          "One decision at a time. "
              + VerdictText.of(Verdict.of(byPolicy(daily, day -> day.mean(0))), "cost"));
    }
    data.put(
        "answers",
        answers.isEmpty()
            ? List.of(
                "No policies have been compared yet. Run dispatch evaluate or dispatch replay, and"
                    + " then dispatch report.")
            : answers);
    data.put(
        "daily",
        daily.stream()
            .map(
                day ->
                    Map.of(
                        "policy",
                        day.key().get(0),
                        "date",
                        day.key().get(1),
                        "cost",
                        (float) day.mean(0),
                        "ratio_error",
                        (float) day.mean(1)))
            .toList());
    if (!daily.isEmpty()) {
      double promise = 1 - setting(Stage.BUILD, BuildKeys.EPSILON);
      data.put(
          "promises",
          Map.of(
              "box",
              promise,
              "polytope",
              promise,
              "soc",
              promise,
              "calibrated",
              setting(Stage.EVALUATE, PolicyKeys.PROMISE).orElse(promise)));
    }
  }

  private static Map<String, Map<LocalDate, Double>> byPolicy(
      List<TableDigest.Group> days, ToDoubleFunction<TableDigest.Group> measure) {
    Map<String, Map<LocalDate, Double>> daily = new LinkedHashMap<>();
    days.stream()
        .filter(day -> Double.isFinite(measure.applyAsDouble(day)))
        .forEach(
            day ->
                daily
                    .computeIfAbsent((String) day.key().get(0), policy -> new HashMap<>())
                    .put((LocalDate) day.key().get(1), measure.applyAsDouble(day)));
    return daily;
  }

  private void addBuild() throws IOException {
    City city = RegionRows.read(snapshot);
    Days days = DayRows.read(snapshot);
    Profiles profiles = ForecastTables.readProfiles(snapshot, city);
    MapData map = new MapData(tables, city);
    data.put("thin", Build.isThin(snapshot, city));
    data.put("slot_minutes", city.slots().minutes());
    data.put("outlines", map.outlines(profiles, days));
    data.put("moves", map.moves());
    LocalDate from = days.byDate().lastKey().minusDays(FORECAST_DAYS - 1);
    List<Map<String, Object>> totals = new ArrayList<>();
    addTotals(
        totals,
        "actual",
        city,
        TensorRows.readDemand(snapshot, city).pickups().byDate().tailMap(from));
    addTotals(totals, Forecasters.MEAN, city, profiles.asForecasts(days, from, 1).byDate());
    addTotals(
        totals,
        setting(Stage.BUILD, BuildKeys.FORECAST_MODEL),
        city,
        ForecastTables.readForecasts(snapshot, city).from(from).byDate());
    data.put("forecasts", totals);
    List<Map<String, Object>> boxes = new ArrayList<>();
    snapshot.read(
        BuildTables.SETS,
        rows -> {
          Cell[] cells = rows.cells("kind day_type slot mean lower upper");
          while (rows.next()) {
            if (cells[0].text().equals(SetKind.BOX.label())) {
              int slot = cells[2].integer();
              boxes.add(
                  Map.of(
                      "day_type",
                      cells[1].text(),
                      "slot",
                      slot,
                      "mean",
                      firstSlot(cells[3].numbers(), city, slot),
                      "lower",
                      firstSlot(cells[4].numbers(), city, slot),
                      "upper",
                      firstSlot(cells[5].numbers(), city, slot)));
            }
          }
        });
    data.put("sets", boxes);
  }

  private static void addTotals(
      List<Map<String, Object>> totals,
      String name,
      City city,
      Map<LocalDate, double[][]> windows) {
    windows.forEach(
        (date, slots) ->
            IntStream.range(0, slots.length)
                .forEach(
                    slot ->
                        totals.add(
                            Map.of(
                                "name",
                                name,
                                "date",
                                date,
                                "slot",
                                slot,
                                "pickups",
                                firstSlot(slots[slot], city, slot)))));
  }

  private static float firstSlot(double[] window, City city, int slot) {
    return (float) Arrays.stream(window, 0, city.at(slot).size()).sum();
  }

  private void addPlacement() throws IOException {
    if (snapshot.has(PlacementTables.METRICS)) {
      int minutes = setting(Stage.PLACE, CommandKeys.SNAPSHOT_MINUTES);
      Map<List<Object>, Double> hourly =
          tables.grouped(PlacementTables.METRICS, "policy snapshot", "reward").stream()
              .sorted(Comparator.comparingInt(group -> (Integer) group.key().get(1)))
              .collect(
                  Collectors.groupingBy(
                      group ->
                          List.of(group.key().get(0), (Integer) group.key().get(1) * minutes / 60),
                      LinkedHashMap::new,
                      Collectors.averagingDouble(group -> group.mean(0))));
      data.put(
          "placement",
          hourly.entrySet().stream()
              .map(
                  hour ->
                      Map.of(
                          "policy",
                          hour.getKey().get(0),
                          "hour",
                          hour.getKey().get(1),
                          "reward",
                          hour.getValue()))
              .toList());
    }
  }

  private void addRun() throws IOException {
    List<Map<String, Object>> files = tables.whole(IngestTables.FILES);
    data.put("synthetic", snapshot.isSynthetic());
    data.put("file_count", files.size());
    data.put(
        "ingest_files",
        files.stream()
            .sorted(
                Comparator.comparingLong(file -> -(Long) file.getOrDefault("rows_rejected", 0L)))
            .limit(MOST_FILES)
            .toList());
    data.put(
        "rejects",
        tables.grouped(IngestTables.REJECTS, "reason", "row_count").stream()
            .map(reason -> Map.of("reason", reason.key().get(0), "row_count", reason.sums()[0]))
            .toList());
    List<List<String>> settings =
        Arrays.stream(Stage.values())
            .flatMap(
                stage ->
                    snapshot.find(stage).stream()
                        .flatMap(ran -> ran.settings().entrySet().stream())
                        .filter(each -> !each.getValue().isEmpty())
                        .map(each -> List.of(stage.label(), each.getKey(), each.getValue())))
            .toList();
    data.put(
        "run",
        Map.of(
            "number",
            manifest.run(),
            "command",
            manifest.command(),
            "finished_at",
            manifest.finishedAt(),
            "version",
            manifest.codeVersion(),
            "inputs",
            manifest.inputs().stream().limit(MOST_FILES).toList(),
            "settings",
            settings));
  }

  private <T> T setting(Stage stage, Setting<T> setting) {
    return setting.parse(
        snapshot.stage(stage).settings().getOrDefault(setting.key(), setting.byDefault()));
  }
}
