package org.taxidispatch.jobs.stages.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;

/** Four square zones in a row from south to north, of which the last is in another borough. */
class TravelModelsTest {
  @TempDir static Path shared;
  @TempDir Path folder;
  private static final List<String> WITHOUT_THE_BRONX = Cli.set("regions.boroughs=[Manhattan]");
  private static Path zones;
  private static List<String> settings;
  private Path store;

  @BeforeAll
  static void build() throws IOException {
    String feature =
        """
        {"type": "Feature", "properties": {"LocationID": %d, "borough": "%s"}, "geometry": {"type": "Polygon",
         "coordinates": [[[-73.99, 40.7%3$d], [-73.98, 40.7%3$d], [-73.98, 40.7%4$d], [-73.99, 40.7%4$d], [-73.99, 40.7%3$d]]]}}\
        """;
    zones =
        Files.writeString(
            shared.resolve("zones.geojson"),
            IntStream.rangeClosed(1, 4)
                .mapToObj(id -> feature.formatted(id, id < 4 ? "Manhattan" : "Bronx", id, id + 1))
                .collect(
                    Collectors.joining(
                        ",", "{\"type\": \"FeatureCollection\", \"features\": [", "]}")));
    settings =
        Cli.set(
            "regions.scheme=zones",
            "regions.zones-file=" + zones,
            "regions.bearing-degrees=0",
            "slot-minutes=360",
            "horizon=1",
            "sets.replicates=10",
            "sets.min-days=2");
    Cli.ok(
        "generate",
        "--zones",
        zones,
        "--trips",
        20_000,
        "--days",
        14,
        "--format",
        "parquet",
        "--out",
        shared.resolve("trips"));
    Cli.ok("ingest", "--store", shared.resolve("store"), shared.resolve("trips"));
    Cli.ok("build", "--store", shared.resolve("store"), settings, WITHOUT_THE_BRONX);
  }

  @BeforeEach
  void copy() throws IOException {
    store = folder.resolve("store");
    FileUtils.copyDirectory(shared.resolve("store").toFile(), store.toFile());
  }

  @Test
  void bothFormatsOfGeneratedTripsAreTheSameAndKnownAsSynthetic() {
    Cli.ok(
        "generate",
        "--zones",
        zones,
        "--trips",
        20_000,
        "--days",
        14,
        "--out",
        folder.resolve("csv"));
    Cli.ok("ingest", "--store", folder.resolve("other"), folder.resolve("csv"));

    assertThat(Duck.digest(folder.resolve("other"), "trips"))
        .isEqualTo(Duck.digest(store, "trips"));
    for (Path each : List.of(store, folder.resolve("other"))) {
      assertThat(Duck.one(each, "SELECT layout, synthetic, trips FROM ingest_files"))
          .isEqualTo("fhvhv,true,20000");
    }
  }

  @Test
  void theScoreIsThatOfTheStoredTimesOnTheTestDays() {
    String workedOut =
        """
        SELECT median(abs(seconds / duration_s - 1)) FROM trips JOIN days ON date = pickup_time::date
        JOIN travel_times t ON t.day_type = days.day_type AND t.hour = hour(pickup_time) AND from_region = pickup_zone AND to_region = dropoff_zone
        WHERE role = 'test' AND duration_s >= 60\
        """;

    double learnt =
        Duck.number(store, "SELECT median_error FROM travel_metrics WHERE model = 'learnt'");

    assertThat(learnt).isCloseTo(Duck.number(store, workedOut), within(1e-3));
    // The generator's noise alone has a median size of 13.5%.
    assertThat(learnt).isBetween(0.12, 0.15);
  }

  @Test
  void testDaysTeachNothing() {
    Path slower = folder.resolve("slower.parquet");
    String firstTest = Duck.one(store, "SELECT min(date) FROM days WHERE role = 'test'");
    Duck.run(
        ("COPY (SELECT * EXCLUDE (dropoff_datetime) REPLACE (if(pickup_datetime >= '%s', 2, 1) *"
                + " trip_time AS trip_time) FROM '%s/trips/*.parquet') TO '%s'")
            .formatted(firstTest, shared, slower));
    Path other = folder.resolve("other");

    Cli.ok("ingest", "--store", other, slower);
    Cli.ok("build", "--store", other, settings, WITHOUT_THE_BRONX);

    assertThat(Duck.digest(other, "travel_times")).isEqualTo(Duck.digest(store, "travel_times"));
    assertThat(Duck.number(other, "SELECT median_bias FROM travel_metrics WHERE model = 'learnt'"))
        .isCloseTo(-0.5, within(0.02));
  }

  @Test
  void ridesTakeTheirRecordedTimeUnlessTheUserGivesSpeeds() throws IOException {
    for (String model : List.of("streets", "learnt")) {
      replay("travel.model=" + model, "replay.outside-trips=drop", "replay.dates=[2013-01-18]");
      double recorded =
          Duck.number(
              store,
              "SELECT avg(duration_s) FROM trips WHERE greatest(pickup_zone, dropoff_zone) < 4"
                  + " AND pickup_time::date = (SELECT date FROM replay_metrics)");
      assertThat(Duck.number(store, "SELECT avg(dropoff_s - pickup_s) FROM replay_requests"))
          .isCloseTo(recorded, withinPercentage(5));
    }

    replay("replay.learn-speeds=false", "fleet.speed-kmh=13", "replay.outside-trips=drop");
    assertThat(carryingKmh()).isCloseTo(13, within(1e-6));
    Path matrix =
        Files.writeString(
            folder.resolve("matrix.csv"),
            "from,to,km,minutes\n1,2,1,1\n2,1,1,1\n1,3,1,1\n3,1,1,1\n2,3,1,1\n3,2,1,1");
    replay("travel.model=learnt", "travel.matrix-file=" + matrix, "replay.outside-trips=drop");
    assertThat(Duck.number(store, "SELECT max(3600 * km / (end_s - start_s)) FROM replay_legs"))
        .isCloseTo(60, within(1e-6));
  }

  @Test
  void roadsAreDrivenAtTheirOwnTimesOrScaled() throws IOException {
    String roads = "roads.file=" + avenue(3);

    replay(roads, "roads.calibrate=false", "replay.outside-trips=drop");
    assertThat(carryingKmh()).isCloseTo(72, within(1e-3));
    assertThat(Duck.rows(store, "SELECT DISTINCT round(to_lon, 6) FROM replay_legs"))
        .containsExactly("-73.985");

    replay(roads);
    assertThat(carryingKmh()).isBetween(10.0, 30.0);
  }

  @Test
  void tripsFarFromTheRoadsAreCountedAndToldOf() throws IOException {
    assertThat(replay("roads.file=" + avenue(1), "roads.max-walk-metres=450").err())
        .contains("far from any road");

    assertThat(
            Duck.number(
                store, "SELECT trips_off_road / (trips_off_road + requests) FROM replay_metrics"))
        .isBetween(0.3, 0.95);
  }

  @Test
  void ridesThatLeaveAreCarriedOnRequest() {
    replay("replay.outside-trips=carry");

    assertThat(Duck.one(store, "SELECT requests, requests_leaving FROM replay_metrics"))
        .isEqualTo(
            Duck.one(
                store,
                "SELECT count(*), count_if(dropoff_zone = 4) FROM trips WHERE pickup_zone < 4 AND"
                    + " pickup_time::date = (SELECT date FROM replay_metrics)"));
    assertThat(Duck.number(store, "SELECT return_km FROM replay_metrics"))
        .isPositive()
        .isCloseTo(
            Duck.number(store, "SELECT sum(km) FROM replay_legs WHERE purpose = 'return'"),
            within(1e-6));
  }

  @Test
  void planSendsVehiclesAlongTheRoadsAndLeavesThoseOffDuty() throws IOException {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(id -> id + ",-73.985,40.71,0,4\n")
            .collect(Collectors.joining())
            .replace("40.71,", "40.7101,");
    Path now =
        Files.writeString(folder.resolve("now.csv"), "id,lon,lat,occupied,free_seats\n" + rows);
    Path hours =
        Files.writeString(
            folder.resolve("hours.csv"), "id,lon,lat,hours\n" + rows.replace(",0,4", ",0-6"));
    List<String> plan =
        Cli.words(
            "plan",
            now,
            "--store",
            store,
            "--at",
            "2013-01-21T18:00",
            "--policy",
            "nominal",
            Cli.set("roads.file=" + avenue(3), "max-move-km=9"));

    // The middle of zone 2 is six edges of 400 m away.
    assertThat(Cli.ok(plan).out()).contains(",move,1,2,-73.985,40.725,2.4");
    assertThat(Cli.ok(plan, Cli.set("fleet.file=" + hours)).out()).doesNotContain("move");
  }

  @Test
  void withoutBuildsEveryDayAndEveryZoneIsReplayed() throws IOException {
    Path bare = folder.resolve("bare");
    Path fleet =
        Files.writeString(
            folder.resolve("fleet.csv"),
            "id,lon,lat,start,end\nearly,-73.985,40.72,0,12\nlate,-73.985,40.72,11:30,24");
    Cli.ok("ingest", "--store", bare, shared.resolve("trips"));
    Cli.run("replay", "--store", bare).isRefused("dispatch build");
    Cli.run("replay", "--store", bare, Cli.set("policies=[none]")).isRefused("regions.zones-file");

    Cli.ok(
        "replay",
        "--store",
        bare,
        settings,
        Cli.set("policies=[none]", "fleet.file=" + fleet, "replay.details=true"));

    assertThat(Duck.one(bare, "SELECT count(*), sum(requests), max(vehicles) FROM replay_metrics"))
        .isEqualTo("14,20000,2");
    assertThat(
            Duck.rows(
                bare,
                "SELECT DISTINCT vehicles_on_duty FROM replay_hours WHERE hour IN (10, 11) ORDER BY"
                    + " 1"))
        .containsExactly("1.0", "1.5");
    assertThat(
            Duck.number(bare, "SELECT min(pickup_s) FROM replay_requests WHERE vehicle = 'late'"))
        .isGreaterThanOrEqualTo(11.5 * 3600);
    Cli.ok("report", "--store", bare);
    Cli.ok("status", "--store", bare);
  }

  @Test
  void modelsThatCannotBeHadAreRefused() {
    Cli.run("replay", "--store", store, Cli.set("travel.model=roads")).isRefused("roads.file");
    Path untimed = folder.resolve("untimed.parquet");
    Duck.run(
        "COPY (SELECT * EXCLUDE (dropoff_datetime, trip_time) FROM '%s/trips/*.parquet') TO '%s'"
            .formatted(shared, untimed));
    Cli.ok("ingest", "--store", folder.resolve("other"), untimed);

    Cli.run("build", "--store", folder.resolve("other"), settings, Cli.set("travel.model=learnt"))
        .isRefused("durations");
  }

  /** A two-way avenue through the first zones, with four edges in each. */
  private Path avenue(int zoneCount) throws IOException {
    StringBuilder csv = new StringBuilder("from_lon,from_lat,to_lon,to_lat,metres,seconds\n");
    for (int step = 0; step < 4 * zoneCount; step++) {
      csv.append(
          "-73.985,40.%1$d,-73.985,40.%2$d,400,20\n-73.985,40.%2$d,-73.985,40.%1$d,400,20\n"
              .formatted(7100 + 25 * step, 7125 + 25 * step));
    }
    return Files.writeString(folder.resolve("avenue.csv"), csv);
  }

  private double carryingKmh() {
    return Duck.number(
        store,
        "SELECT 3600 * sum(km) / sum(end_s - start_s) FROM replay_legs WHERE purpose = 'carry'");
  }

  private Cli replay(String... more) {
    return Cli.ok(
        "replay",
        "--store",
        store,
        Cli.set("replay.days=1", "policies=[nominal]", "replay.details=true"),
        Cli.set(more));
  }
}
