package org.taxidispatch.jobs.outputs.comparison;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.tables.DriverSpread;
import org.taxidispatch.jobs.store.tables.ReplayDayRow;
import org.taxidispatch.jobs.store.tables.ReplayVehicleRow;

/**
 * Tables of text with a row for each policy and for the recorded fleet. The first row is the
 * headings.
 */
public final class FleetTables {
  private FleetTables() {}

  public static boolean hasMoney(List<ReplayDayRow> rows) {
    return !Double.isNaN(rows.get(0).fleet().work().revenue());
  }

  /** A column for each measure, with its interval. */
  public static List<List<String>> of(List<ReplayDayRow> rows, List<Measure> measures) {
    Map<String, Function<List<FleetDay>, String>> columns = new LinkedHashMap<>();
    measures.forEach(
        measure ->
            columns.put(
                measure.label(ScenarioPair.currencyOf(rows)) + " (95%)",
                days -> measure.text(measure.of(days))));
    return table(rows, columns);
  }

  /**
   * By title, a table of shared rides and one of electric vehicles, as far as the fleet had either.
   */
  public static Map<String, List<List<String>>> sharingAndCharging(List<ReplayDayRow> rows) {
    Map<String, List<List<String>>> tables = new LinkedHashMap<>();
    if (rows.stream().anyMatch(row -> row.fleet().sharing().sharedShare() > 0)) {
      tables.put("Shared rides", means(rows, Measure.OF_SHARING));
    }
    if (!Double.isNaN(rows.get(0).fleet().energy().usedKwh())) {
      tables.put(
          "Electric vehicles",
          means(
              rows,
              List.of(
                  Measure.USED_KWH,
                  Measure.ELECTRICITY_COST,
                  Measure.PLUG_WAIT_S,
                  Measure.LOST_LOW_CHARGE,
                  Measure.FINAL_CHARGE)));
    }
    return tables;
  }

  private static List<List<String>> means(List<ReplayDayRow> rows, List<Measure> measures) {
    Map<String, Function<List<FleetDay>, String>> columns = new LinkedHashMap<>();
    measures.forEach(
        measure ->
            columns.put(
                measure.label(ScenarioPair.currencyOf(rows)),
                days -> measure.text(measure.of(days).mean())));
    List<List<String>> table = table(rows, columns);
    table.removeIf(row -> row.get(0).equals(FleetDay.label(ReplayVehicleRow.RECORDED)));
    return table;
  }

  public static List<List<String>> drivers(List<ReplayDayRow> rows) {
    Map<String, Function<List<FleetDay>, String>> columns = new LinkedHashMap<>();
    columns.put(
        Measure.VEHICLE_HOURS.label(""),
        days -> Measure.VEHICLE_HOURS.text(Measure.VEHICLE_HOURS.of(days).mean()));
    columns.put(
        "rides an hour, 10th to 90th percentile of drivers",
        days -> range(days, DriverSpread::ridesPerHourP10, DriverSpread::ridesPerHourP90));
    if (hasMoney(rows)) {
      columns.put(
          "takings an hour",
          days -> range(days, DriverSpread::takingsPerHourP10, DriverSpread::takingsPerHourP90));
    }
    return table(rows, columns);
  }

  private static List<List<String>> table(
      List<ReplayDayRow> rows, Map<String, Function<List<FleetDay>, String>> columns) {
    List<List<String>> table = new ArrayList<>();
    table.add(Stream.concat(Stream.of("policy"), columns.keySet().stream()).toList());
    FleetDay.byPolicy(rows)
        .forEach(
            (policy, days) ->
                table.add(
                    Stream.concat(
                            Stream.of(FleetDay.label(policy)),
                            columns.values().stream().map(column -> column.apply(days)))
                        .toList()));
    return table;
  }

  private static String range(
      List<FleetDay> days,
      ToDoubleFunction<DriverSpread> low,
      ToDoubleFunction<DriverSpread> high) {
    return Stream.of(low, high)
        .map(
            end ->
                Figures.decimal(
                    DailyMean.of(days.stream().map(day -> day.work().spread()).mapToDouble(end))
                        .mean(),
                    2))
        .collect(Collectors.joining(" to "));
  }
}
