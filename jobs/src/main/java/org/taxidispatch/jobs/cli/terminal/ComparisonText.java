package org.taxidispatch.jobs.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.judging.evaluation.DailyValues;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.FleetTables;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.outputs.comparison.FloorOutcome;
import org.taxidispatch.jobs.outputs.comparison.GroupTables;
import org.taxidispatch.jobs.outputs.comparison.MeasureText;
import org.taxidispatch.jobs.outputs.comparison.ScenarioPair;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.replay.FloorResult;

/** Money, drivers, the service floor and named scenarios, as text. */
public final class ComparisonText {
  private static final List<Measure> FLOOR_COSTS =
      List.of(
          Measure.SERVED_SHARE,
          Measure.IN_TIME_SHARE,
          Measure.MEAN_WAIT_S,
          Measure.EMPTY_KM_PER_TRIP,
          Measure.MARGIN,
          Measure.YEARLY_MARGIN);

  private ComparisonText() {}

  /**
   * Each fleet's hours and drivers, its money if costs were given, and the best policy beside the
   * real drivers.
   */
  static String ofFleets(Fleets fleets) {
    return TextTable.of(FleetTables.spreadAmongDrivers(fleets))
        + ofSharingChargingAndMoney(fleets)
        + AgainstDrivers.of(fleets.best())
            .map(
                against ->
                    Stream.of(against.saving(), against.account(), against.fidelity())
                        .filter(text -> !text.isEmpty())
                        .map(RunVerdict::wrapped)
                        .collect(Collectors.joining("\n", "\n\n", "")))
            .orElse("");
  }

  /** The tables that this replay has figures for. Each starts with a blank line. */
  static String ofSharingChargingAndMoney(Fleets fleets) {
    List<List<List<String>>> tables =
        new ArrayList<>(FleetTables.sharingAndCharging(fleets).values());
    Optional<List<List<String>>> money = FleetTables.money(fleets);
    money.ifPresent(tables::add);
    return tables.stream().map(table -> "\n\n" + TextTable.of(table)).collect(Collectors.joining())
        + (money.isPresent() ? "\n" + FleetTables.moneyNote(fleets) : "");
  }

  /** A table of groups of riders after a blank line, or nothing if it has no rows. */
  static String ofGroups(List<List<String>> table) {
    return table.isEmpty() ? "" : "\n\n" + TextTable.of(table);
  }

  static String ofFloor(FloorResult floor) {
    TextTable table =
        new TextTable("the whole city", "without", "with the floor", "difference (95%)");
    for (Measure measure : FLOOR_COSTS) {
      if (floor.with().has(measure)) {
        table.add(
            MeasureText.heading(measure, floor.with().currency()),
            MeasureText.mean(measure, floor.without()),
            MeasureText.mean(measure, floor.with()),
            MeasureText.difference(measure, floor.with().less(floor.without(), measure)));
      }
    }
    return FloorOutcome.of(floor.regions()).words() + "\n" + table;
  }

  /** The groups are a table from {@link GroupTables#differences}. */
  public static String ofPair(
      String base, String other, ScenarioPair pair, List<List<String>> groups) {
    TextTable settings = new TextTable("setting", base, other);
    pair.settings().forEach((key, values) -> settings.add(key, values.get(0), values.get(1)));
    return "%s against %s, paired over %s%s:\n%s\n\n%s"
        .formatted(
            other,
            base,
            Figures.count(pair.days(), "day"),
            pair.days() < DailyValues.ENOUGH_DAYS ? ", with intervals for those days alone" : "",
            TextTable.of(pair.table(base, other)) + ofGroups(groups),
            pair.settings().isEmpty()
                ? "No setting differs."
                : "The settings that differ:\n" + settings);
  }
}
