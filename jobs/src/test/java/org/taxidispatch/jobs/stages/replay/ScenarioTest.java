package org.taxidispatch.jobs.stages.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

/** Named scenarios, money and the recorded fleet, beside DuckDB's sums of the tables. */
class ScenarioTest {
  private static final List<String> REPLAY =
      Cli.set(
          "replay.days=3",
          "policies=[none,shortfall]",
          "costs.currency=EUR",
          "costs.fare-base=4",
          "costs.per-km=0.5",
          "costs.per-hour=2");
  private static final String GROWTH = "growth'); <b>";

  @TempDir static Path folder;
  private static Path store;

  @BeforeAll
  static void replayTwoScenarios() throws IOException {
    store = Town.copyTo(folder.resolve("store"));
    Cli.ok("replay", "--store", store, REPLAY, "--name", GROWTH, Cli.set("scenario.demand=3"));
    Cli.ok("replay", "--store", store, REPLAY, "--name", GROWTH, Cli.set("scenario.demand=2"));
    Cli.ok("replay", "--store", store, REPLAY, "--name", "base");
  }

  @Test
  void eachNameKeepsItsLatestRunThroughOtherReplays() throws IOException {
    Path later = Town.copyTo(folder.resolve("later"));
    Cli.ok("replay", "--store", later, REPLAY, "--name", "kept");
    String kept = Duck.digest(later, "scenario_metrics");
    Cli.ok("replay", "--store", later, Cli.set("replay.days=1", "policies=none"));
    Cli.ok("build", "--store", later, Cli.SMALL, Cli.set("epsilon=0.3"));

    assertThat(Duck.digest(later, "scenario_metrics")).isEqualTo(kept);
    assertThat(
            Duck.rows(
                store,
                "SELECT count(*), sum(requests) // (SELECT sum(requests) FROM replay_metrics) FROM"
                    + " scenario_metrics WHERE name <> 'run-drivers' GROUP BY name ORDER BY name"))
        .containsExactly("6,1", "6,2");
    assertThat(
            Duck.rows(
                store,
                "SELECT * EXCLUDE (name) FROM scenario_metrics WHERE name = 'base' EXCEPT FROM"
                    + " replay_metrics"))
        .isEmpty();
  }

  @Test
  void moneyFollowsFromEachVehiclesRidesKmAndHours() {
    assertThat(
            Duck.rows(
                store,
                """
                SELECT count(*), max(abs(4 * rides - revenue)) < 1e-6, max(abs(0.5 * km + 2 * hours - cost)) < 1e-6, bool_and(rides = served)
                FROM replay_metrics JOIN (SELECT policy, date, sum(rides) rides, sum(km) km, sum(hours) AS hours FROM replay_vehicles GROUP BY ALL) USING (policy, date)
                """))
        .containsExactly("6,true,true,true");
    assertThat(Duck.number(store, "SELECT yearly_margin FROM replay_summary WHERE policy = 'none'"))
        .isCloseTo(
            Duck.number(
                store,
                "SELECT sum(days_a_year * (revenue - cost)) FROM replay_metrics WHERE policy ="
                    + " 'none'"),
            within(1e-4));
  }

  @Test
  void compareGivesThePairedIntervalAndTheSettingsThatDiffer() {
    // Three days of six blocks leave ten degrees of freedom, at which Student's t is 2.228139.
    String expected =
        Duck.one(
            store,
            """
            WITH blocks AS (SELECT date, hour // 4 AS block, sum(if(name = 'base', -margin, margin)) gain FROM scenario_hours WHERE policy = 'shortfall' AND name <> 'run-drivers' GROUP BY ALL),
            noise AS (SELECT 6 * sum(rest * rest) / 10 AS within FROM (SELECT gain - avg(gain) OVER (PARTITION BY date) - avg(gain) OVER (PARTITION BY block) + avg(gain) OVER () rest FROM blocks)),
            days AS (SELECT avg(gain) mean, variance(gain) among FROM (SELECT sum(gain) gain FROM blocks GROUP BY date))
            SELECT format('+{:,} (+{:,} to +{:,})', round(mean, places)::INT, round(mean - half, places)::INT, round(mean + half, places)::INT)
            FROM (SELECT mean, 2.228139 * sqrt(greatest(within, among) / 3) half, 1 - floor(log10(half))::INT places FROM noise, days)
            """);

    Cli compared = Cli.ok("compare", "--store", store, "base", GROWTH);

    assertThat(compared.out())
        .contains(expected, "margin a day, EUR", "the recorded fleet")
        .containsPattern("scenario.demand +1 +2");
    assertThat(compared.err()).doesNotContain("Warning");
  }

  @Test
  void compareWarnsOfOtherDaysAndShowsNoMoneyWithoutCosts() throws IOException {
    Path other = Town.copyTo(folder.resolve("other"));
    Cli all = Cli.ok("replay", "--store", other, "--name", "all", Cli.set("policies=none"));
    Cli.ok(
        "replay",
        "--store",
        other,
        "--name",
        "rest",
        Cli.set("policies=none", "replay.dates=weekend"));

    Cli compared = Cli.ok("compare", "--store", other, "all", "rest");

    assertThat(Duck.rows(other, "SELECT DISTINCT dayname(date) FROM replay_metrics ORDER BY 1"))
        .containsExactly("Saturday", "Sunday");
    assertThat(compared.err()).contains("different days");
    assertThat(all.out() + compared.out()).doesNotContain("margin", "revenue", "takings");
  }

  @Test
  void theRecordedFleetHasTheSameRidesAndHours() throws IOException {
    Path other = Town.copyTo(folder.resolve("drivers"));

    Cli replayed = Cli.ok("replay", "--store", other, REPLAY, Cli.set("fleet.shifts=drivers"));

    assertThat(replayed.out()).contains("On the real drivers' hours and rides");
    assertThat(
            Duck.rows(
                other,
                "SELECT DISTINCT drivers_rides = requests, abs(drivers_vehicle_hours -"
                    + " vehicle_hours) < 1e-6 FROM replay_metrics"))
        .containsExactly("true,true");
  }

  @Test
  void hashedVehiclesLeadBackToTheirNames() {

    assertThat(
            Duck.rows(
                store,
                "SELECT name, count(*) FROM trips JOIN vehicle_names USING (vehicle) GROUP BY 1"
                    + " ORDER BY 1"))
        .isEqualTo(
            Duck.run(
                "SELECT medallion, count(*) FROM '"
                    + Town.TRIPS
                    + "/*.csv' GROUP BY 1 ORDER BY 1"));
  }

  @Test
  void theReportSetsScenariosSideBySideAndKeepsTheirNamesAsText() throws IOException {
    Cli.ok("report", "--store", store, Cli.set("city.name=Elmford"));

    assertThat(store.resolve("report.html"))
        .content()
        .contains(
            "Scenarios side by side",
            "growth'); \\u003cb>",
            "Elmford",
            "In the scenario base",
            "margin a year, EUR")
        .doesNotContain(GROWTH);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scenario.demand=-1 | scenario.demand | a factor from 0",
        "scenario.speed=0.5 in Atlantis | Atlantis | table regions",
        "scenario.closed=* | leaves no rider | fewer regions",
        "costs.per-km=-1 | costs.per-km | 0",
        "replay.dates=1999-01-01 | 1999-01-01 | split.test-from",
        "replay.dates=rain | rain | days.effects-file"
      })
  void badScenariosAreRefusedWithTheCauseAndTheRemedy(String setting, String cause, String remedy) {
    Cli.run("replay", "--store", store, Cli.set(setting)).isRefused(cause, remedy);
  }

  @Test
  void planUsesTheFloorThatReplayLearnt() throws IOException {
    Path other = Town.copyTo(folder.resolve("floor"));
    List<String> floor = Cli.set("service.floor=0.9");
    Path fleet =
        Files.writeString(
            folder.resolve("fleet.csv"),
            "id,lon,lat,occupied,free_seats\n"
                + IntStream.range(0, 40)
                    .mapToObj(id -> id + ",-73.985,40.748,0,4\n")
                    .collect(Collectors.joining()));
    List<String> plan = Cli.words("plan", "--store", other, "--at", "2013-01-29T18:00", fleet);
    Cli.run(plan, floor).isRefused("service.floor", "dispatch replay");

    Cli replayed =
        Cli.ok("replay", "--store", other, floor, Cli.set("replay.days=2", "policies=shortfall"));

    assertThat(replayed.out()).contains("worst-served tenth", "with the floor");
    assertThat(Duck.number(other, "SELECT max(weight) / min(weight) FROM service_floor"))
        .isGreaterThan(1);
    assertThat(
            Duck.rows(
                other,
                "SELECT region, round(in_time_share, 9) FROM service_floor WHERE requests > 0 ORDER"
                    + " BY 1"))
        .isEqualTo(
            Duck.rows(
                other,
                "SELECT region, round(sum(in_time) / sum(requests), 9) FROM replay_regions GROUP BY"
                    + " 1 HAVING sum(requests) > 0 ORDER BY 1"));
    assertThat(Cli.ok(plan, floor).out()).isNotEqualTo(Cli.ok(plan).out());
  }

  @Test
  void unknownNamesAreRefusedWithTheKnownOnes() {
    Cli.run("compare", "--store", store, "base", "bust").isRefused("'bust'", "'base'", "--name");
  }

  @Test
  void runComparesItsBestPolicyWithTheDriversByItself() {
    assertThat(
            Duck.rows(
                store,
                """
                SELECT DISTINCT drivers_rides = requests, abs(drivers_vehicle_hours - vehicle_hours) < 1e-6
                FROM scenario_metrics WHERE name = 'run-drivers'
                """))
        .containsExactly("true,true");
  }
}
