package org.taxidispatch.jobs.store.learnt;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.learning.demand.DayDemand;
import org.taxidispatch.core.learning.forecast.Forecasters;
import org.taxidispatch.core.learning.forecast.Forecasts;
import org.taxidispatch.core.learning.forecast.Profiles;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.runtime.parquet.Cell;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.ForecastMetricRow;
import org.taxidispatch.jobs.store.tables.ForecastRow;
import org.taxidispatch.jobs.store.tables.ForecastWeightRow;
import org.taxidispatch.jobs.store.tables.ProfileRow;
import org.taxidispatch.jobs.store.tables.ZoneLabels;

/** Profiles and forecasts as rows. */
public final class ForecastRows {
  private ForecastRows() {}

  public static void writeProfiles(Consumer<ProfileRow> rows, City city, Profiles profiles) {
    ZoneLabels zones = new ZoneLabels(city);
    for (Map.Entry<String, DayDemand> type : profiles.byType().entrySet()) {
      DayDemand means = type.getValue();
      for (int slot = 0; slot < city.slots().perDay(); slot++) {
        List<Region> regions = city.at(slot).regions();
        for (int i = 0; i < regions.size(); i++) {
          rows.accept(
              new ProfileRow(
                  type.getKey(),
                  slot,
                  regions.get(i).id(),
                  means.pickups()[slot][i],
                  means.dropoffs()[slot][i],
                  zones.of(regions.get(i).id())));
        }
      }
    }
  }

  public static Profiles readProfiles(Snapshot snapshot, City city) throws IOException {
    Map<String, DayDemand> byType = new TreeMap<>();
    int perDay = city.slots().perDay();
    for (ProfileRow row : snapshot.all(ProfileRow.TABLE)) {
      DayDemand means =
          byType.computeIfAbsent(
              row.dayType(), type -> new DayDemand(city.zeros(perDay), city.zeros(perDay)));
      int region = city.at(row.slot()).indexOf(row.region());
      means.pickups()[row.slot()][region] = row.pickups();
      means.dropoffs()[row.slot()][region] = row.dropoffs();
    }
    return new Profiles(byType);
  }

  public static void writeForecasts(MonthFiles files, City city, Forecasts forecasts)
      throws IOException {
    ZoneLabels zones = new ZoneLabels(city);
    files.write(
        ForecastRow.TABLE,
        city,
        "",
        List.of(forecasts.byDate()),
        (date, rows) -> {
          for (int slot = 0; slot < city.slots().perDay(); slot++) {
            double[] window = forecasts.at(date, slot).orElseThrow();
            for (int lead = 0, entry = 0; entry < window.length; lead++) {
              for (Region region : city.at(slot + lead).regions()) {
                rows.accept(
                    new ForecastRow(
                        date, slot, lead, region.id(), window[entry++], zones.of(region.id())));
              }
            }
          }
        });
  }

  /** The name of the forecaster that a build used, which may be the mean. */
  public static String readModel(Snapshot snapshot) throws IOException {
    return snapshot.all(ForecastMetricRow.TABLE).stream()
        .map(ForecastMetricRow::model)
        .filter(model -> !model.equals(Forecasters.MEAN))
        .findFirst()
        .orElse(Forecasters.MEAN);
  }

  public static void writeWeights(Consumer<ForecastWeightRow> rows, double[][][] weights) {
    for (int region = 0; region < weights.length; region++) {
      for (double[] regression : weights[region]) {
        rows.accept(new ForecastWeightRow(region, regression));
      }
    }
  }

  /** None if the build stored none. */
  static Optional<double[][][]> readWeights(Snapshot snapshot) throws IOException {
    return Optional.of(
            snapshot.all(ForecastWeightRow.TABLE).stream()
                .collect(
                    Collectors.groupingBy(
                        ForecastWeightRow::region, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> own.stream().map(ForecastWeightRow::weights).toArray(double[][]::new))
                .toArray(double[][][]::new))
        .filter(weights -> weights.length > 0);
  }

  /** None if the build made none. Rows are in the order of the windows' entries. */
  public static Forecasts readForecasts(Snapshot snapshot, City city) throws IOException {
    Map<LocalDate, List<DoubleArrayList>> windows = new HashMap<>();
    if (snapshot.has(ForecastRow.TABLE)) {
      for (DataFile file : snapshot.filesOf(ForecastRow.TABLE)) {
        try (RowReader rows = snapshot.files().open(file)) {
          readWindows(rows, city.slots().perDay(), windows);
        }
      }
    }
    Forecasts forecasts = Forecasts.none();
    for (Map.Entry<LocalDate, List<DoubleArrayList>> day : windows.entrySet()) {
      forecasts
          .byDate()
          .put(
              day.getKey(),
              day.getValue().stream().map(DoubleArrayList::toDoubleArray).toArray(double[][]::new));
    }
    return forecasts;
  }

  /** Reads cell by cell, and makes no record for a row, since there are millions. */
  private static void readWindows(
      RowReader rows, int slots, Map<LocalDate, List<DoubleArrayList>> windows) throws IOException {
    Cell date = rows.cell("date");
    Cell slot = rows.cell("slot");
    Cell pickups = rows.cell("pickups");
    long openDay = Long.MIN_VALUE;
    List<DoubleArrayList> day = List.of();
    while (rows.next()) {
      if (date.bigint() != openDay) {
        openDay = date.bigint();
        day =
            windows.computeIfAbsent(
                date.date(), key -> Stream.generate(DoubleArrayList::new).limit(slots).toList());
      }
      day.get(slot.integer()).add(pickups.number());
    }
  }
}
