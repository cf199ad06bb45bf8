package org.taxidispatch.jobs.cli.terminal;

import java.util.List;
import java.util.stream.Collectors;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.FleetDay;
import org.taxidispatch.jobs.outputs.comparison.FleetTables;
import org.taxidispatch.jobs.outputs.comparison.FloorOutcome;
import org.taxidispatch.jobs.outputs.comparison.Measure;
import org.taxidispatch.jobs.outputs.comparison.ScenarioPair;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.replay.FloorResult;
import org.taxidispatch.jobs.store.tables.ReplayDayRow;

/** Money, drivers, the service floor and named scenarios, as text. */
public final class BusinessText {
  private static final List<Measure> FLOOR_COSTS =
      List.of(
          Measure.SERVED_SHARE,
          Measure.IN_TIME_SHARE,
          Measure.MEAN_WAIT_S,
          Measure.EMPTY_KM_PER_TRIP,
          Measure.MARGIN,
          Measure.YEARLY_MARGIN);

  private BusinessText() {}

  /**
   * Each fleet's hours and drivers, its money if costs were given, and the best policy beside the
   * real drivers.
   */
  static String ofFleets(List<ReplayDayRow> rows) {
    return text(FleetTables.drivers(rows))
        + ofSharingAndCharging(rows)
        + ofMoney(rows)
        + AgainstDrivers.of(rows, ScenarioPair.best(FleetDay.byPolicy(rows)))
            .map(against -> "\n\n" + against.saving() + "\n" + against.fidelity())
            .orElse("");
  }

  /** Each table starts with a blank line. */
  static String ofSharingAndCharging(List<ReplayDayRow> rows) {
    return FleetTables.sharingAndCharging(rows).values().stream()
        .map(table -> "\n\n" + text(table))
        .collect(Collectors.joining());
  }

  /** Starts with a blank line, and is empty without costs. */
  static String ofMoney(List<ReplayDayRow> rows) {
    if (!FleetTables.hasMoney(rows)) {
      return "";
    }
    return "\n\n"
        + text(FleetTables.of(rows, List.of(Measure.REVENUE, Measure.COST, Measure.MARGIN)))
        + "\n\n"
        + text(
            FleetTables.of(
                rows, List.of(Measure.YEARLY_REVENUE, Measure.YEARLY_COST, Measure.YEARLY_MARGIN)))
        + "\nA year is 365 days like the replayed ones.";
  }

  static String ofFloor(FloorResult floor) {
    List<FleetDay> without = floor.without().stream().map(FleetDay::replayed).toList();
    List<FleetDay> with = floor.with().stream().map(FleetDay::replayed).toList();
    TextTable table =
        new TextTable("the whole city", "without", "with the floor", "difference (95%)");
    for (Measure measure : FLOOR_COSTS) {
      if (!Double.isNaN(measure.of(with).mean())) {
        table.add(
            measure.label(ScenarioPair.currencyOf(floor.with())),
            measure.text(measure.of(without).mean()),
            measure.text(measure.of(with).mean()),
            measure.changeText(measure.change(without, with)));
      }
    }
    return FloorOutcome.of(floor.regions()).words() + "\n" + table;
  }

  public static String ofPair(String base, String other, ScenarioPair pair) {
    TextTable table = new TextTable("policy", "measure", base, other, "difference (95%)");
    for (ScenarioPair.Difference each : pair.differences()) {
      Measure measure = each.measure();
      table.add(
          FleetDay.label(each.policy()),
          measure.label(pair.currency()),
          measure.text(each.base()),
          measure.text(each.other()),
          measure.changeText(each.change()));
    }
    TextTable settings = new TextTable("setting", base, other);
    pair.settings().forEach((key, values) -> settings.add(key, values.get(0), values.get(1)));
    return "%s against %s, paired over %s%s:\n%s\n\n%s"
        .formatted(
            other,
            base,
            Figures.count(pair.days(), "day"),
            pair.days() == 1 ? ", which gives no interval" : "",
            table,
            pair.settings().isEmpty()
                ? "No setting differs."
                : "The settings that differ:\n" + settings);
  }

  private static TextTable text(List<List<String>> rows) {
    TextTable table = new TextTable(rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
    return table;
  }
}
