package org.taxidispatch.jobs.tables;

import static org.taxidispatch.jobs.parquet.Column.Kind.BIGINT;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;
import static org.taxidispatch.jobs.parquet.Column.Kind.VARCHAR;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.taxidispatch.core.demand.DayDemand;
import org.taxidispatch.core.forecast.Forecasts;
import org.taxidispatch.core.forecast.Profiles;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.store.Snapshot;

/** The tables of forecasts, which {@code build} writes, and their rows. */
public final class ForecastTables {
  public static final Table PROFILES =
      Table.of(
          "profiles",
          "day type, slot and dispatched region",
          "build",
          Columns.DAY_TYPE,
          Columns.SLOT,
          Columns.REGION,
          DOUBLE.named("pickups", "trips", "The mean on training days."),
          DOUBLE.named("dropoffs", "trips", "The mean on training days."));

  public static final Table FORECASTS =
      Table.of(
          "forecasts",
          "date, slot, lead and region, for a model other than `mean`; all are out of sample",
          "build --set forecast.model=spatial",
          Columns.DAY,
          INTEGER.named("slot", "The slot at whose start it was made."),
          INTEGER.named("lead", "slots", "0 for that slot, 1 for the next, and so on."),
          Columns.REGION,
          DOUBLE.named("pickups", "trips", "The forecast."));

  public static final Table METRICS =
      Table.of(
          "forecast_metrics",
          "model: `mean`, and the chosen one",
          "build",
          VARCHAR.named("model", "The forecaster."),
          DOUBLE.named(
              "rmse",
              "trips",
              "One slot ahead from the first test date on, over counts above 10; null if there are"
                  + " none."),
          DOUBLE.named("mape", "fraction", "Over the same counts."),
          BIGINT.named("counts", "How many counts were scored."),
          Columns.SYNTHETIC);

  public static final Table RESIDUAL_SETS =
      BuildTables.sets(
          "residual_sets",
          "kind, day type and window, as `uncertainty_sets` but of demand less its forecast",
          FORECASTS.command());

  private ForecastTables() {}

  public static void writeProfiles(RowWriter rows, City city, Profiles profiles) {
    profiles
        .byType()
        .forEach(
            (type, means) -> {
              for (int slot = 0; slot < city.slots().perDay(); slot++) {
                for (int region = 0; region < city.at(slot).size(); region++) {
                  rows.text(type)
                      .integer(slot)
                      .integer(city.at(slot).regions().get(region).id())
                      .number(means.pickups()[slot][region])
                      .number(means.dropoffs()[slot][region])
                      .endRow();
                }
              }
            });
  }

  public static Profiles readProfiles(Snapshot snapshot, City city) throws IOException {
    Map<String, DayDemand> byType = new TreeMap<>();
    int perDay = city.slots().perDay();
    snapshot.read(
        PROFILES,
        rows -> {
          Cell[] cells = rows.cells("day_type slot region pickups dropoffs");
          while (rows.next()) {
            DayDemand means =
                byType.computeIfAbsent(
                    cells[0].text(), type -> new DayDemand(city.zeros(perDay), city.zeros(perDay)));
            int slot = cells[1].integer();
            int region = city.at(slot).indexOf(cells[2].integer());
            means.pickups()[slot][region] = cells[3].number();
            means.dropoffs()[slot][region] = cells[4].number();
          }
        });
    return new Profiles(byType);
  }

  public static void writeForecasts(RowWriter rows, City city, Forecasts forecasts) {
    forecasts
        .byDate()
        .forEach(
            (date, slots) -> {
              for (int slot = 0; slot < slots.length; slot++) {
                for (int lead = 0, entry = 0; entry < slots[slot].length; lead++) {
                  for (Region region : city.at(slot + lead).regions()) {
                    rows.date(date)
                        .integer(slot)
                        .integer(lead)
                        .integer(region.id())
                        .number(slots[slot][entry++])
                        .endRow();
                  }
                }
              }
            });
  }

  /** Rows are in the order of the windows' entries. */
  public static Forecasts readForecasts(Snapshot snapshot, City city) throws IOException {
    Forecasts forecasts = Forecasts.none();
    if (snapshot.has(FORECASTS)) {
      Map<LocalDate, List<DoubleArrayList>> windows = new HashMap<>();
      snapshot.read(
          FORECASTS,
          rows -> {
            Cell[] cells = rows.cells("date slot pickups");
            while (rows.next()) {
              windows
                  .computeIfAbsent(
                      cells[0].date(),
                      date ->
                          Stream.generate(DoubleArrayList::new)
                              .limit(city.slots().perDay())
                              .toList())
                  .get(cells[1].integer())
                  .add(cells[2].number());
            }
          });
      windows.forEach(
          (date, slots) ->
              forecasts
                  .byDate()
                  .put(
                      date,
                      slots.stream().map(DoubleArrayList::toDoubleArray).toArray(double[][]::new)));
    }
    return forecasts;
  }
}
