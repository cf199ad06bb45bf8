package org.taxidispatch.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.judging.evaluation.Verdict;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.outputs.verdict.VerdictText;

/** Replay, sweeps, quad-trees, placement and plans, as commands. */
class ReplayAndPlanCommandsTest {
  private static final String FLEET = "id,lon,lat,occupied,free_seats\n";
  @TempDir Path folder;

  @Test
  void replayServesEveryTestTripAndSweepsAgreeWithIt() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    List<String> settings = Cli.set("replay.days=2", "policies=[none,nominal]", "fleet.size=60");
    assertThat(Cli.ok("replay", "--store", store, settings).out())
        .contains("synthetic", "Best policy by delay: nominal");
    assertThat(
            Duck.one(
                store,
                "SELECT count(*), bool_and(requests = pickups AND served <= requests AND"
                    + " drivers_empty_km > 0 AND NOT drawn) FROM replay_metrics JOIN days USING"
                    + " (date)"))
        .isEqualTo("4,true");
    assertThat(Duck.one(store, "SELECT sum(served) FROM replay_regions"))
        .isEqualTo(Duck.one(store, "SELECT sum(served) FROM replay_metrics"));
    Cli.ok("sweep", "horizon", "1,2", "--store", store, settings);
    assertThat(
            Duck.rows(
                store,
                "SELECT policy, mean_wait_s FROM sweep_metrics WHERE value = '2' AND demand ="
                    + " 'forecast'"))
        .isEqualTo(Duck.rows(store, "SELECT policy, mean_wait_s FROM replay_summary"));
    assertThat(
            Duck.one(
                store,
                "SELECT count(DISTINCT mean_wait_s) FROM sweep_metrics WHERE policy = 'nominal'"))
        .isEqualTo("4");
    assertThat(Duck.digest(store, "uncertainty_sets"))
        .isEqualTo(Duck.digest(Town.STORE, "uncertainty_sets"));
    Cli.run("sweep", "betta", "1,2", "--store", store).isRefused("Did you mean 'beta'");
  }

  @Test
  void onGridsReplayLeavesOutTheEndsThatBuildDoes() {
    Path store = folder.resolve("store");
    // Zone 3 is also the id of a cell.
    Path trips =
        Town.derive(
            "SELECT * REPLACE (if(passenger_count = 1, dropoff_longitude, NULL) AS"
                + " dropoff_longitude), 3 AS DOLocationID FROM raw",
            folder.resolve("trips.parquet"));
    Cli.ok("ingest", "--store", store, trips);
    Cli.ok("build", "--store", store, Cli.SMALL);
    Cli.ok(
        "replay",
        "--store",
        store,
        Cli.set("replay.days=1", "policies=[none]", "replay.outside-trips=drop"));
    assertThat(
            Duck.one(
                store,
                "SELECT requests = (SELECT sum(trips) FROM od_counts o WHERE o.date = m.date),"
                    + " trips_left_out > 0, drawn FROM replay_metrics m"))
        .isEqualTo("true,true,false");
  }

  @Test
  void matricesMustBeWholeAndScaleTheKm() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    Path matrix = folder.resolve("matrix.csv");
    Duck.rows(
        store,
        "COPY (SELECT a.region from_region, b.region to_region, 99 km, 5 \"minutes\" FROM regions"
            + " a, regions b WHERE a.slot = 0 AND b.slot = 0) TO '"
            + matrix
            + "'");
    List<String> settings =
        Cli.set(
            "replay.days=1", "policies=[nominal]", "max-move-km=4", "travel.matrix-file=" + matrix);
    Cli.ok("replay", "--store", store, settings);
    assertThat(Duck.number(store, "SELECT move_km FROM replay_metrics"))
        .as("no move is within 4 km")
        .isZero();
    Files.write(
        matrix,
        Files.readAllLines(matrix).stream().filter(line -> !line.startsWith("3,")).toList());
    Cli.run("replay", "--store", store, settings).isRefused("no row from region 3");
  }

  @Test
  void quadTreesChangeWithTheSlotAndLoseNoTrip() {
    Cli.ok("generate", "--trips", 40_000, "--days", 49, "--out", folder.resolve("trips"));
    Path store = folder.resolve("store");
    Cli.ok(
        "run",
        "--store",
        store,
        "--conf",
        "nyc-quadtree",
        Cli.SMALL,
        Cli.set(
            "regions.quadtree.regions=16",
            "forecast.model=arima",
            "policies=[nominal,soc,calibrated,rhc,shortfall]"),
        folder.resolve("trips"));
    assertThat(
            Duck.one(
                store,
                "SELECT count(*), round(sum(area_km2) / 12, 1), count(DISTINCT geometry_wkt) > 16,"
                    + " (SELECT sum(pickups) FROM demand) FROM regions"))
        .isEqualTo("192,57.2,true,40000");
    assertThat(Duck.rows(store, "SELECT model FROM forecast_metrics"))
        .containsExactly("mean", "arima");
    assertThat(Duck.number(store, "SELECT rmse FROM forecast_metrics WHERE model = 'arima'"))
        .isCloseTo(
            Duck.number(
                store,
                "SELECT sqrt(avg((f.pickups - d.pickups) ^ 2)) FROM forecasts f JOIN demand d USING"
                    + " (date, slot, region) JOIN days USING (date) WHERE lead = 0 AND role ="
                    + " 'test' AND d.pickups > 10"),
            within(1e-9));
    Cli.ok("replay", "--store", store, Cli.set("replay.days=1", "policies=[dro]"));
  }

  @Test
  void forecastersSayWhatTheyLack() {
    Cli.run("build", "--store", Town.STORE, Cli.SMALL, Cli.set("forecast.model=arima"))
        .isRefused("Too little history", "35");
    Cli.run("build", "--store", Town.STORE, Cli.SMALL, Cli.set("forecast.model=stdn"))
        .isRefused("neural module. Build it with");
  }

  @Test
  void noPlacementBeatsOpt() throws IOException {
    Path store = folder.resolve("store");
    Cli.ok(
        "ingest",
        "--store",
        store,
        Town.derive(
            "FROM raw WHERE pickup_datetime < '2013-01-09'", folder.resolve("days.parquet")));
    Cli.ok("place", "--store", store, Cli.set("place.cell-metres=500", "place.reach-cells=2"));
    assertThat(
            Duck.one(
                store,
                "SELECT count(DISTINCT a.policy), max(a.reward - b.reward) FROM placement_metrics a"
                    + " JOIN placement_metrics b USING (date, snapshot) WHERE b.policy = 'opt'"))
        .isEqualTo("6,0.0");
    Cli.ok(
        "ingest",
        "--store",
        store,
        Files.writeString(
            folder.resolve("zones.csv"), "pickup_datetime,pickup_zone\n2019-01-01 10:00,4\n"));
    Cli.run("place", "--store", store).isRefused("place needs coordinates");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nominal", "dro", "calibrated", "shortfall", "rhc", "hierarchical"})
  void plansGiveAnOrderPerVacantVehicle(String policy) throws IOException {
    String rows =
        IntStream.range(0, 90)
            .mapToObj(i -> "c" + i + ",-73.99" + i + ",40.73," + (i % 3 == 0) + ",4\n")
            .collect(Collectors.joining());
    Cli plan =
        plan(
            FLEET + rows + "=far,-73.5,40.9,0,4\n",
            "--policy",
            policy,
            Cli.set("rhc.max-idle-km=5", "rhc.km-weight=0.1", "hierarchy.slack-price-km=5"));
    assertThat(plan.out().lines())
        .hasSize(62)
        .anyMatch(line -> line.matches("c\\d+,move,.*"))
        .last()
        .asString()
        .startsWith("'=far,move,,7,");
    assertThat(plan.err()).contains("stale");
  }

  @Test
  void badFleetsNameTheRowAndEmptyOnesGetNoOrders() throws IOException {
    plan(FLEET + "a,-73.99,40.73,0,4\na,-73.99,40.73,0,4\n").isRefused("line 3", "line 2 too");
    plan(FLEET + "a,40.73,-73.99,0,4\n").isRefused("line 2", "swapped");
    plan("id,lon,lat,free_seats\n").isRefused("lacks the column occupied");
    plan(
            FLEET,
            Cli.set(
                "days.labels-file="
                    + Files.writeString(
                        folder.resolve("labels.csv"), "date,label\n2013-06-03,storm\n")))
        .isRefused("no set", "storm");
    assertThat(plan(FLEET, "--format", "json").out()).isEqualToIgnoringNewLines("[]");
  }

  @Test
  void outputThatCannotBeWrittenFailsTheCommand() {
    PrintStream closed = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(
            Main.run(
                closed,
                new PrintStream(err, true, UTF_8),
                "status",
                "--store",
                Town.STORE.toString()))
        .isOne();
    assertThat(err.toString(UTF_8)).contains("output is incomplete").doesNotContain("views.sql");
  }

  @Test
  void losingRidersWinsNoVerdict() {
    // Of 100 riders, none loses 50 and keeps the rest waiting 100 s. Nominal loses 30, at 120 s.
    LocalDate date = LocalDate.of(2019, 1, 1);
    BiFunction<Double, Double, Map<String, Map<LocalDate, Double>>> both =
        (none, nominal) -> Map.of("none", Map.of(date, none), "nominal", Map.of(date, nominal));
    assertThat(
            VerdictText.ofReplay(
                Verdict.of(
                    both.apply(
                        DayResult.delaySeconds(50 * 100, 50, 50, 360),
                        DayResult.delaySeconds(70 * 120, 70, 30, 360))),
                both.apply(0.5, 0.3)))
        .startsWith("Best policy by delay: nominal")
        .endsWith("Riders served: nominal 70.0%, none 50.0%.");
  }

  private Cli plan(String fleet, Object... more) throws IOException {
    return Cli.run(
        "plan",
        "--store",
        Town.STORE,
        "--at",
        "2013-06-03 18:00",
        Cli.words(more),
        Files.writeString(folder.resolve("fleet.csv"), fleet));
  }
}
