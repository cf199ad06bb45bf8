package org.taxidispatch.jobs.outputs.comparison;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.runtime.text.Figures;

/** Tables of text with a row for each fleet. The first row is the headings. */
public final class FleetTables {
  private static final List<Measure> OF_CHARGING =
      List.of(
          Measure.USED_KWH,
          Measure.CHARGED_KWH,
          Measure.PLUG_USE,
          Measure.ELECTRICITY_COST,
          Measure.PLUG_WAIT_S,
          Measure.LOST_LOW_CHARGE,
          Measure.START_CHARGE,
          Measure.FINAL_CHARGE);

  private FleetTables() {}

  /** A column for each measure, with its interval. The real drivers have the last row. */
  public static List<List<String>> withBounds(Fleets fleets, Measure... measures) {
    return table(
        fleets.andDrivers(),
        columns(fleets, List.of(measures), " (95%)", MeasureText::meanWithBounds));
  }

  /**
   * By title, a table of shared rides and one of electric vehicles, as far as the fleet had either.
   */
  public static Map<String, List<List<String>>> sharingAndCharging(Fleets fleets) {
    Map<String, List<List<String>>> tables = new LinkedHashMap<>();
    if (fleets.policies().stream().anyMatch(FleetDays::sharesRides)) {
      tables.put("Shared rides", means(fleets, FleetDays.OF_SHARING));
    }
    if (fleets.have(Measure.USED_KWH)) {
      tables.put("Electric vehicles", means(fleets, OF_CHARGING));
    }
    return tables;
  }

  /** Revenue, cost and margin as far as they are known, and the margin of a year if that is. */
  public static Optional<List<List<String>>> money(Fleets fleets) {
    Measure[] known =
        Stream.of(Measure.REVENUE, Measure.COST, Measure.MARGIN, Measure.YEARLY_MARGIN)
            .filter(fleets::have)
            .toArray(Measure[]::new);
    return known.length == 0 ? Optional.empty() : Optional.of(withBounds(fleets, known));
  }

  /** Where the table of money comes from. */
  public static String moneyNote(Fleets fleets) {
    double recorded = fleets.first().mean(Measure.RECORDED_FARES);
    String fares =
        recorded > 0
            ? Figures.percent(recorded, 0) + " of the rides pay their recorded fare. "
            : "";
    if (!fleets.have(Measure.MARGIN)) {
      return fares + "A margin needs both fares and costs; see the settings costs.*.";
    }
    return fares
        + (fleets.have(Measure.YEARLY_MARGIN)
            ? "A year weighs each kind of day by how often it comes."
            : "No year is given, since these days do not stand for every kind of day.");
  }

  /** The hours on duty, and how unevenly work and takings fall on the drivers. */
  public static List<List<String>> spreadAmongDrivers(Fleets fleets) {
    Map<String, Function<FleetDays, String>> columns =
        columns(fleets, List.of(Measure.VEHICLE_HOURS), "", MeasureText::mean);
    columns.put(
        "rides an hour, 10th to 90th percentile of drivers",
        fleet -> range(fleet, Measure.RIDES_PER_HOUR_P10, Measure.RIDES_PER_HOUR_P90));
    if (fleets.have(Measure.REVENUE)) {
      columns.put(
          "takings an hour",
          fleet -> range(fleet, Measure.TAKINGS_PER_HOUR_P10, Measure.TAKINGS_PER_HOUR_P90));
    }
    return table(fleets.andDrivers(), columns);
  }

  private static List<List<String>> means(Fleets fleets, List<Measure> measures) {
    return table(fleets.policies(), columns(fleets, measures, "", MeasureText::mean));
  }

  private static Map<String, Function<FleetDays, String>> columns(
      Fleets fleets,
      List<Measure> measures,
      String suffix,
      BiFunction<Measure, FleetDays, String> cell) {
    Map<String, Function<FleetDays, String>> columns = new LinkedHashMap<>();
    for (Measure measure : measures) {
      String heading = MeasureText.heading(measure, fleets.first().currency());
      columns.put(heading + suffix, fleet -> cell.apply(measure, fleet));
    }
    return columns;
  }

  private static List<List<String>> table(
      List<FleetDays> fleets, Map<String, Function<FleetDays, String>> columns) {
    List<List<String>> table = new ArrayList<>();
    table.add(Stream.concat(Stream.of("policy"), columns.keySet().stream()).toList());
    for (FleetDays fleet : fleets) {
      Stream<String> cells = columns.values().stream().map(column -> column.apply(fleet));
      table.add(Stream.concat(Stream.of(FleetDays.label(fleet.policy())), cells).toList());
    }
    return table;
  }

  private static String range(FleetDays fleet, Measure low, Measure high) {
    return Figures.decimal(fleet.mean(low), 2) + " to " + Figures.decimal(fleet.mean(high), 2);
  }
}
