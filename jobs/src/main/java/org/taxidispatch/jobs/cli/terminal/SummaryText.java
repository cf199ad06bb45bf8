package org.taxidispatch.jobs.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.FleetDays;
import org.taxidispatch.jobs.outputs.comparison.MeasureText;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.replay.ReplayResult;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;
import org.taxidispatch.jobs.store.tables.ReplayVehicleRow;

/** A replay's summary, as tables with a row for each policy and a column for each measure. */
final class SummaryText {
  private static final List<Measure> MAIN =
      List.of(
          Measure.SERVED_SHARE,
          Measure.MEAN_WAIT_S,
          Measure.MEAN_DELAY_S,
          Measure.EMPTY_KM_PER_TRIP);
  private static final List<Measure> PEAKS =
      List.of(
          Measure.WEEKDAY_WAIT_S,
          Measure.P95_WAIT_S,
          Measure.WORST_HOUR,
          Measure.WORST_HOUR_DELAY_S,
          Measure.WORST_REGION_HOUR_DELAY_S,
          Measure.ORDERS_PER_VEHICLE,
          Measure.IN_TIME_SHARE);

  private SummaryText() {}

  /** The main measures and their changes, and the real drivers' empty km if those are known. */
  static String againstBaseline(ReplayResult replay) {
    List<List<String>> rows = table(replay, MAIN, 2);
    if (!replay.fleets().named(Policies.BASELINE).days().isEmpty()) {
      addChanges(rows, replay);
    }
    ReplayRow first = replay.summary().get(0);
    if (first.has(Measure.DRIVERS_EMPTY_KM_PER_TRIP)) {
      String km = cell(Measure.EMPTY_KM_PER_TRIP, first.get(Measure.DRIVERS_EMPTY_KM_PER_TRIP), 2);
      rows.add(
          List.of(FleetDays.label(ReplayVehicleRow.RECORDED), "-", "-", "-", km, "", "")
              .subList(0, rows.get(0).size()));
    }
    return title(replay)
        + (first.is(ReplayTables.DRAWN) ? ", with drawn times or positions:\n" : ":\n")
        + TextTable.of(rows);
  }

  private static void addChanges(List<List<String>> rows, ReplayResult replay) {
    rows.get(0).add("delay against " + Policies.BASELINE + " (95%)");
    rows.get(0).add("empty km against " + Policies.BASELINE);
    for (int i = 0; i < replay.summary().size(); i++) {
      List<String> cells = rows.get(i + 1);
      for (Measure measure : List.of(Measure.MEAN_DELAY_S, Measure.EMPTY_KM_PER_TRIP)) {
        boolean isBaseline = cells.get(0).equals(Policies.BASELINE);
        cells.add(isBaseline ? "" : Figures.change(replay.summary().get(i).change(measure)));
      }
    }
  }

  /** What the mean wait hides. */
  static String peaks(ReplayResult replay) {
    return TextTable.of(table(replay, PEAKS, 1)).toString();
  }

  /** The main measures alone. */
  static String brief(ReplayResult replay) {
    return RunVerdict.wrapped(title(replay) + ". Delay also counts the riders who gave up.")
        + "\n"
        + TextTable.of(table(replay, MAIN, 1));
  }

  private static String title(ReplayResult replay) {
    return Figures.count(replay.vehicles(), "vehicle")
        + " on "
        + Figures.count(replay.dayCount(), replay.onTestDays() ? "test day" : "day")
        + ResultText.ofSynthetic(replay.summary().get(0).is(ReplayTables.SYNTHETIC));
  }

  private static List<List<String>> table(
      ReplayResult replay, List<Measure> measures, int percentPlaces) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("policy")));
    measures.forEach(measure -> rows.get(0).add(measure.spec().words()));
    for (ReplayRow row : replay.summary()) {
      List<String> cells = new ArrayList<>();
      cells.add(row.policy() + (row.knewTrueDemand() ? ", true demand" : ""));
      measures.forEach(measure -> cells.add(cell(measure, row.get(measure), percentPlaces)));
      rows.add(cells);
    }
    return rows;
  }

  private static String cell(Measure measure, double value, int percentPlaces) {
    if (measure.spec().isFraction()) {
      return Figures.percent(value, percentPlaces);
    }
    boolean isHour = measure == Measure.WORST_HOUR && !Double.isNaN(value);
    return MeasureText.value(measure, value) + (isHour ? ":00" : "");
  }
}
