package org.taxidispatch.jobs.stages.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.MeasureSpec;
import org.taxidispatch.core.simulation.MeasureSpec.Period;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.outputs.comparison.MeasureText;

/** Follows every entry of the list of measures, so a new one is tested by being there. */
class ReplaySummaryTest {
  @TempDir static Path folder;
  private static Path store;
  private static String compared;

  /** The fleet shares rides, charges and earns, so that the measures have values. */
  @BeforeAll
  static void replayTwoScenarios() throws IOException {
    store = Town.copyTo(folder.resolve("store"));
    Path plugs =
        Files.writeString(folder.resolve("plugs.csv"), "lon,lat,plugs,kw\n-73.985,40.755,2,50\n");
    List<String> fleet =
        Cli.set(
            "replay.days=2",
            "policies=nominal",
            "replay.matching=insertion",
            "costs.fare-base=9",
            "costs.per-hour=4",
            "fleet.electric-share=0.7",
            "fleet.battery-kwh=8",
            "charging.prices=0.3",
            "charging.stations-file=" + plugs);
    Cli.ok("replay", "--store", store, "--name", "base", fleet, Cli.set("scenario.demand=0.5"));
    Cli.ok("replay", "--store", store, "--name", "full", fleet);
    compared = Cli.ok("compare", "--store", store, "base", "full").out();
  }

  @ParameterizedTest
  @EnumSource(Measure.class)
  void measuresReachTheTablesThatTheyDeclare(Measure measure) {
    Map.of(
            Period.HOUR,
            "replay_hours",
            Period.DAY,
            "replay_metrics",
            Period.ALL_DAYS,
            "replay_summary")
        .forEach(
            (period, table) -> {
              boolean declared = measure.spec().meaning(period).isPresent();
              assertThat(
                      Duck.rows(store, "SELECT column_name FROM (DESCRIBE " + table + ")")
                          .contains(measure.key()))
                  .as(table)
                  .isEqualTo(declared);
              // Only the policy `hierarchical` has slack, and the town has no traces.
              if (declared
                  && measure != Measure.SLACK_SEATS
                  && !measure.key().startsWith("traced_")) {
                assertThat(
                        Duck.number(
                            store, "SELECT count(%s) FROM %s".formatted(measure.key(), table)))
                    .as(table)
                    .isPositive();
              }
            });
  }

  @Test
  void theSummaryAddsUpTheDaysAsEachMeasureDeclares() {
    for (Measure measure : Measure.values()) {
      MeasureSpec.OverDays way = measure.spec().overDays();
      if (way != MeasureSpec.OverDays.NOT_ADDED && measure.spec().meaning(Period.DAY).isPresent()) {
        assertSummary(measure.key(), (way.isMean() ? "avg(" : "sum(") + measure.key() + ")");
      }
    }
    assertSummary("served_share", "avg(served / requests)");
    assertSummary("yearly_margin", "sum(days_a_year * (revenue - cost))");
    assertSummary("days", "count(*)");
    assertThat(
            Duck.one(
                store, "SELECT margin_low < margin AND margin < margin_high FROM replay_summary"))
        .isEqualTo("true");
  }

  @Test
  void compareShowsEveryComparedMeasureAsTheTablesHaveIt() {
    for (Measure measure : Measure.COMPARED) {
      String sql =
          measure.spec().meaning(Period.DAY).isPresent()
              ? "SELECT avg(%s) FROM replay_metrics"
              : "SELECT %s FROM replay_summary";
      String value = MeasureText.value(measure, Duck.number(store, sql.formatted(measure.key())));
      assertThat(compared)
          .containsPattern(
              "nominal +%s +\\S+ +%s "
                  .formatted(
                      Pattern.quote(MeasureText.heading(measure, "")), Pattern.quote(value)));
    }
  }

  private static void assertSummary(String column, String overDays) {
    double expected = Duck.number(store, "SELECT " + overDays + " FROM replay_metrics");
    assertThat(Duck.number(store, "SELECT " + column + " FROM replay_summary"))
        .as(column)
        .isCloseTo(expected, within(1e-7 * Math.abs(expected)));
  }
}
