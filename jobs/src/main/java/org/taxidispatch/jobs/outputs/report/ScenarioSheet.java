package org.taxidispatch.jobs.outputs.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.FleetDays;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.outputs.comparison.MeasureText;
import org.taxidispatch.jobs.outputs.comparison.ScenarioPair;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.NamedReplays;

/** Scenarios side by side. Every figure but the base's own is one that {@code compare} prints. */
final class ScenarioSheet {
  private static final Set<Measure> LEFT_OUT =
      EnumSet.of(Measure.SERVED, Measure.YEARLY_REVENUE, Measure.YEARLY_COST);

  /**
   * One scenario's differences from the base, under one policy.
   *
   * @param pair null if the two have no date in common
   */
  private record Column(String policy, @Nullable ScenarioPair pair) {
    /** The base's best policy, if both ran that. */
    static Column of(NamedReplays.Named base, NamedReplays.Named other, String wanted) {
      if (!ScenarioPair.canPair(base, other)) {
        return new Column("", null);
      }
      ScenarioPair pair = ScenarioPair.of(base, other);
      List<String> policies =
          pair.differences().stream().map(ScenarioPair.Difference::policy).toList();
      return new Column(
          policies.contains(wanted) || policies.isEmpty() ? wanted : policies.get(0), pair);
    }

    String settings() {
      return pair == null
          ? ""
          : pair.settings().entrySet().stream()
              .map(setting -> setting.getKey() + " = " + setting.getValue().get(1))
              .collect(Collectors.joining("\n"));
    }

    String cell(Measure measure, String baseFigure) {
      return Stream.ofNullable(pair)
          .flatMap(known -> known.differences().stream())
          .filter(each -> each.policy().equals(policy) && each.measure() == measure)
          .findFirst()
          .map(
              each -> {
                String before = MeasureText.value(measure, each.base());
                return MeasureText.value(measure, each.other())
                    + (before.equals(baseFigure) ? "" : " against " + before)
                    + "\n"
                    + MeasureText.difference(measure, each.change());
              })
          .orElse("");
    }
  }

  private ScenarioSheet() {}

  /** The first scenario is the base. */
  static ComparisonSheets.Sheet of(List<NamedReplays.Named> scenarios) {
    NamedReplays.Named first = scenarios.get(0);
    FleetDays base = Fleets.of(first.days()).best();
    List<Column> columns =
        scenarios.stream().skip(1).map(other -> Column.of(first, other, base.policy())).toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("", first.name(), scenarios.stream().skip(1).map(NamedReplays.Named::name)));
    rows.add(row("settings that differ", "", columns.stream().map(Column::settings)));
    rows.add(
        row(
            "days compared",
            Figures.count(base.days().size()),
            columns.stream()
                .map(
                    column ->
                        column.pair == null
                            ? "none in common"
                            : Figures.count(column.pair.days()))));
    rows.add(row("policy", base.policy(), columns.stream().map(Column::policy)));
    for (Measure measure : Measure.COMPARED) {
      String figure = MeasureText.mean(measure, base);
      List<String> cells = columns.stream().map(column -> column.cell(measure, figure)).toList();
      if (!LEFT_OUT.contains(measure) && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        rows.add(row(MeasureText.heading(measure, base.currency()), figure, cells.stream()));
      }
    }
    return new ComparisonSheets.Sheet(
        "Scenarios side by side",
        "Under each figure stands its difference from "
            + first.name()
            + ", with a 95% interval, for the same policy on the dates that both have.",
        rows);
  }

  private static List<String> row(String heading, String ofBase, Stream<String> others) {
    return Stream.concat(Stream.of(heading, ofBase), others).toList();
  }
}
