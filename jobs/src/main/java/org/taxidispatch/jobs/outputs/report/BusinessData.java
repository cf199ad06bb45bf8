package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.FleetDay;
import org.taxidispatch.jobs.outputs.comparison.FleetTables;
import org.taxidispatch.jobs.outputs.comparison.FloorOutcome;
import org.taxidispatch.jobs.outputs.comparison.Measure;
import org.taxidispatch.jobs.outputs.comparison.ScenarioPair;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.FloorRow;
import org.taxidispatch.jobs.store.tables.ReplayDayRow;

/** The report's tables of money, drivers, scenarios and the service floor, ready to be shown. */
record BusinessData(List<Sheet> sheets) {
  /**
   * The one named base, or else the oldest, and the latest ones. More would not fit across a page.
   */
  private static final int MOST_SCENARIOS = 6;

  private static final Set<Measure> OF_SCENARIOS =
      EnumSet.complementOf(EnumSet.of(Measure.SERVED, Measure.YEARLY_REVENUE, Measure.YEARLY_COST));
  private static final List<Measure> OF_FLEETS =
      List.of(Measure.SERVED, Measure.VEHICLE_HOURS, Measure.EMPTY_KM_PER_TRIP);

  /** A table of text, whose first row is its headings. */
  record Sheet(String title, String note, List<List<String>> rows) {}

  static BusinessData gather(Snapshot snapshot, List<ReplayDayRow> days) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    NamedReplays named = new NamedReplays(snapshot);
    List<String> names = new ArrayList<>(named.names());
    if (names.size() > 1) {
      names.sort(Comparator.comparing(name -> !name.equals("base")));
      names.subList(1, Math.max(1, names.size() + 1 - MOST_SCENARIOS)).clear();
      sheets.add(scenarios(named.read(names)));
    }
    if (!days.isEmpty() && FleetTables.hasMoney(days)) {
      sheets.add(
          new Sheet(
              "Revenue, cost and margin",
              "A year is 365 days like the replayed ones. The brackets hold 95% intervals over the"
                  + " days.",
              FleetTables.of(
                  days,
                  List.of(Measure.REVENUE, Measure.COST, Measure.MARGIN, Measure.YEARLY_MARGIN))));
    }
    if (!days.isEmpty()) {
      FleetTables.sharingAndCharging(days)
          .forEach(
              (title, rows) -> sheets.add(new Sheet(title, "Means over the replayed days.", rows)));
      AgainstDrivers.of(days, ScenarioPair.best(FleetDay.byPolicy(days)))
          .ifPresent(
              against ->
                  sheets.add(
                      new Sheet(
                          "Beside the recorded fleet",
                          against.saving() + " " + against.fidelity(),
                          FleetTables.of(days, OF_FLEETS))));
    }
    if (!days.isEmpty() && !Double.isNaN(days.get(0).fleet().work().vehicleHours())) {
      sheets.add(
          new Sheet(
              "The spread among drivers",
              "A narrow range means that work is shared evenly. Vehicles with under an hour on duty"
                  + " are left out.",
              FleetTables.drivers(days)));
    }
    snapshot.all(FloorRow.TABLE).stream()
        .collect(Collectors.groupingBy(FloorRow::policy, LinkedHashMap::new, Collectors.toList()))
        .forEach((policy, rows) -> sheets.add(floor(policy, FloorOutcome.of(rows))));
    return new BusinessData(sheets);
  }

  /** A column for each scenario, under its own best policy. */
  static Sheet scenarios(List<NamedReplays.Named> scenarios) {
    NamedReplays.Named base = scenarios.get(0);
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("", scenarios, NamedReplays.Named::name));
    rows.add(
        row(
            "settings that differ",
            scenarios,
            each ->
                ScenarioPair.differingSettings(base, each).entrySet().stream()
                    .map(setting -> setting.getKey() + " = " + setting.getValue().get(1))
                    .collect(Collectors.joining("\n"))));
    rows.add(row("days", scenarios, each -> Figures.count(bestDays(each).size())));
    rows.add(
        row(
            "policy with the least delay",
            scenarios,
            each -> ScenarioPair.best(FleetDay.byPolicy(each.days()))));
    for (Measure measure : OF_SCENARIOS) {
      if (scenarios.stream()
          .anyMatch(
              each ->
                  !Double.isNaN(measure.of(bestDays(each)).mean())
                      && measure.bearsOn(bestDays(base), bestDays(each)))) {
        rows.add(
            row(
                measure.label(ScenarioPair.currencyOf(base.days())),
                scenarios,
                each -> cell(measure, base, each)));
      }
    }
    return new Sheet(
        "Scenarios side by side",
        "Under each figure stands its difference from "
            + base.name()
            + ", with a 95% interval paired over the dates that both have.",
        rows);
  }

  private static String cell(
      Measure measure, NamedReplays.Named base, NamedReplays.Named scenario) {
    String figure = measure.text(measure.of(bestDays(scenario)).mean());
    String currency = ScenarioPair.currencyOf(scenario.days());
    if (measure.isMoney() && !currency.equals(ScenarioPair.currencyOf(base.days()))) {
      return figure + " " + currency;
    }
    DailyMean change = measure.change(bestDays(base), bestDays(scenario));
    return scenario.name().equals(base.name()) || Double.isNaN(change.mean())
        ? figure
        : figure + "\n" + measure.changeText(change);
  }

  private static List<FleetDay> bestDays(NamedReplays.Named scenario) {
    Map<String, List<FleetDay>> byPolicy = FleetDay.byPolicy(scenario.days());
    return Objects.requireNonNull(byPolicy.get(ScenarioPair.best(byPolicy)));
  }

  private static List<String> row(
      String heading,
      List<NamedReplays.Named> scenarios,
      Function<NamedReplays.Named, String> cell) {
    return Stream.concat(Stream.of(heading), scenarios.stream().map(cell)).toList();
  }

  private static Sheet floor(String policy, FloorOutcome outcome) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("the worst-served regions", "requests", "in time without the floor", "with it"));
    outcome.regions().stream()
        .limit(10)
        .forEach(
            row ->
                rows.add(
                    List.of(
                        row.name(),
                        Figures.count(row.requests()),
                        Figures.percent(row.inTimeShareWithout(), 1),
                        Figures.percent(row.inTimeShare(), 1))));
    return new Sheet("The latest service floor, under " + policy, outcome.words(), rows);
  }
}
