package org.taxidispatch.jobs.stages.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

/** What a board would quote, checked by DuckDB on the tables of the same commands. */
class BoardAnswersTest {
  private static final List<String> COSTS =
      Cli.set("costs.currency=EUR", "costs.fare-base=9", "costs.per-km=0.3", "costs.per-hour=1");

  @TempDir Path folder;
  private Path store;

  @BeforeEach
  void copyTheTown() throws IOException {
    store = Town.copyTo(folder.resolve("store"));
  }

  @Test
  void yearsWeighEachKindOfDayAndNeedThemAll() {
    Cli one = Cli.ok("replay", "--store", store, COSTS, Cli.set("replay.days=1", "policies=none"));
    assertThat(one.out()).contains("No year is given").doesNotContain("margin a year");
    assertThat(Duck.number(store, "SELECT count(yearly_margin) FROM replay_summary")).isZero();

    Cli all =
        Cli.ok("replay", "--store", store, COSTS, Cli.set("policies=[none,reactive,shortfall]"));
    assertThat(all.out()).contains("margin a year").doesNotContain("Against none");
    assertThat(Duck.number(store, "SELECT yearly_margin FROM replay_summary WHERE policy = 'none'"))
        .isCloseTo(
            Duck.number(
                store,
                """
                SELECT 365 / 7 * (5 * avg(margin) FILTER (isodow(date) < 6)
                  + 2 * avg(margin) FILTER (isodow(date) > 5))
                FROM replay_metrics WHERE policy = 'none'
                """),
            within(1e-3));
  }

  @Test
  void twoDaysShowLargeDifferencesAndNoNegativeRides() {
    Cli replayed =
        Cli.ok(
            "replay",
            "--store",
            store,
            COSTS,
            Cli.set("replay.days=2", "policies=[none,shortfall]"));

    assertThat(replayed.out()).contains("Best policy by delay: shortfall.");
    assertThat(Duck.number(store, "SELECT min(least(revenue_low, cost_low)) FROM replay_summary"))
        .isPositive();
  }

  @Test
  void sweepsRecommendTheLeastThatMeetsTheTargetAndTheBestMargin() {
    Cli swept =
        Cli.ok(
            "sweep",
            "--store",
            store,
            "fleet.size",
            "400,10,200,60",
            COSTS,
            Cli.set(
                "replay.days=2",
                "policies=shortfall",
                "roster.share=0.8",
                "costs.per-vehicle-day=20"));

    int least =
        (int)
            Duck.number(
                store, "SELECT min(value::INT) FROM sweep_metrics WHERE in_time_share >= 0.8");
    int richest = (int) Duck.number(store, "SELECT arg_max(value::INT, margin) FROM sweep_metrics");
    assertThat(least).isBetween(60, 200);
    assertThat(swept.out().replace('\n', ' '))
        .contains("Recommendation: fleet.size=" + least + " under shortfall, the least that meets")
        .contains("The best margin is that of fleet.size=" + richest + " ");
    Matcher margin =
        Pattern.compile("best margin is [^:]*: (-?[\\d,]+)")
            .matcher(swept.out().replace('\n', ' '));
    assertThat(margin.find()).isTrue();
    assertThat(margin.group(1)).as("rounded to what two days support").endsWith("0");
  }

  @Test
  void comparisonsNameAnOverrideThatOnlyOneSideHas() {
    List<String> oneDay = Cli.set("replay.days=1", "policies=reactive");
    Cli.ok("replay", "--store", store, oneDay, "--name", "usual");
    Cli.ok("replay", "--store", store, oneDay, "--name", "near", Cli.set("reactive.max-move-km=1"));

    assertThat(Cli.ok("compare", "--store", store, "usual", "near").out())
        .containsPattern("reactive.max-move-km\\b.*auto.*1");
    assertThat(Cli.ok("compare", "--store", store, "near", "usual").out())
        .containsPattern("reactive.max-move-km\\b.*1.*auto");
  }

  @Test
  void sizesThatWouldChangeNothingAreRefused() {
    Cli.run("sweep", "--store", store, "fleet.size", "10,20", Cli.set("fleet.shifts=drivers"))
        .isRefused("would change nothing", "fleet.shifts=recorded");
  }

  @Test
  void fewPlugsCannotHideBehindLargeBatteries() throws IOException {
    Path plugs =
        Files.writeString(folder.resolve("plugs.csv"), "lon,lat,plugs,kw\n-73.985,40.748,1,7\n");
    Cli swept =
        Cli.ok(
            "sweep",
            "--store",
            store,
            "charging.plugs",
            "1,30",
            COSTS,
            Cli.set(
                "replay.days=1",
                "policies=none",
                "fleet.size=40",
                "fleet.electric-share=1",
                "fleet.battery-kwh=100",
                "charging.stations-file=" + plugs,
                "charging.prices=0.2",
                "costs.per-plug-day=5"));

    assertThat(swept.err())
        .contains("charging.plugs=1: Under none the fleet has no steady state")
        .doesNotContain("charging.plugs=30:");
    String few = " FROM sweep_metrics WHERE value = '1'";
    assertThat(Duck.number(store, "SELECT charged_kwh" + few)).isCloseTo(24 * 7, within(1e-6));
    assertThat(Duck.number(store, "SELECT used_kwh" + few)).isLessThan(1.25 * 24 * 7);
    assertThat(
            Duck.number(store, "SELECT min(served_share) / max(served_share) FROM sweep_metrics"))
        .isLessThan(0.6);
    // No petrol is paid for.
    assertThat(
            Duck.number(
                store,
                "SELECT max(abs(cost - 40 * 24 - electricity_cost - 5 * value::INT)) FROM"
                    + " sweep_metrics"))
        .isLessThan(1e-6);
  }
}
