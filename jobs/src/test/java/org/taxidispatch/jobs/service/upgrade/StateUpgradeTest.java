package org.taxidispatch.jobs.service.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.examples.Expander;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.server.Avenue;
import org.taxidispatch.jobs.server.LocalService;

/**
 * Opens a state of each format. Both were left by a service that was killed after these events of
 * 2013-01-29:
 *
 * <p>The riders early and done were served, in the hours from 17:00 and from 18:00, and gone
 * cancelled. At the last round, at 18:10, riding was on board the vehicle a, promised was to be
 * fetched by b, and crowd waited. The request posted had come since. Five orders had been given.
 */
class StateUpgradeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"state-format-1.zip", "state-format-2.zip"})
  void killedServicesOpenWithTheirRidersTripsAndSequence(String name) throws Exception {
    Path state = unpacked(name);
    try (LocalService local = LocalService.of(Town.STORE, state, "none")) {
      assertThat(statuses(local))
          .containsExactly(
              "done a",
              "done a",
              "cancelled null",
              "on-board a",
              "assigned b",
              "waiting null",
              "waiting null");
      assertThat(local.client.get("/v1/orders?after=0").findValuesAsText("sequence"))
          .containsExactly("1", "2", "3", "4", "5");
    }
    try (LocalService local = LocalService.of(Town.STORE, state, "none")) {
      local.client.post(
          List.of(
              event("dropoff", "riding", Map.of()),
              event("pickup", "promised", Map.of()),
              event(
                  "vehicle",
                  "a",
                  Map.of("lon", -73.985, "lat", 40.752, "occupied", 0, "free_seats", 4)),
              event("request", "done", Map.of("lon", -73.985, "lat", 40.751)),
              event("tick", "t", Map.of())));

      assertThat(statuses(local))
          .containsExactly(
              "done a",
              "done a",
              "cancelled null",
              "done a",
              "on-board b",
              "waiting null",
              "assigned a");
      assertThat(local.client.get("/v1/orders?after=5").findValuesAsText("rider"))
          .containsExactly("posted");
      assertThat(local.service.faults()).isEmpty();
    }
    assertThat(
            Duck.run(
                "SELECT request_id, pickup_datetime::TIME FROM '"
                    + state
                    + "/trips/*.parquet' ORDER BY 2"))
        .containsExactly("early,17:51", "done,18:01", "riding,18:08");
    assertThat(Duck.run("SELECT id, reason FROM '" + state + "/lost/*.parquet'"))
        .containsExactly("gone,cancelled");
  }

  @Test
  void ridersKeepTheTimesThatTheEarlierReleaseExpected() throws Exception {
    try (LocalService local = LocalService.of(Town.STORE, unpacked("state-format-1.zip"), "none")) {
      // As that release answers on the same state.
      assertThat(timeOf(local, "promised", "pickup_time"))
          .isCloseTo(LocalTime.parse("18:10:34"), within(2, ChronoUnit.SECONDS));
      assertThat(timeOf(local, "riding", "dropoff_time"))
          .isCloseTo(LocalTime.parse("18:10:00"), within(2, ChronoUnit.SECONDS));
    }
  }

  private static LocalTime timeOf(LocalService local, String rider, String field) throws Exception {
    return OffsetDateTime.parse(local.client.get("/v1/requests/" + rider).path(field).asText())
        .toLocalTime();
  }

  @Test
  void bookingsOfStoredStatesAreKept() throws Exception {
    try (Avenue avenue = new Avenue(unpacked("state-format-2.zip"))) {
      assertThat(avenue.local().client.get("/v1/requests/booked").path("pickup_until").asText())
          .isEqualTo("2013-01-29T21:10:00-05:00");
      avenue.post(Avenue.vehicle("c", "20:59", 40.749), Avenue.tick("20:59:30"));
      assertThat(avenue.status("booked")).isEqualTo("assigned c");
    }
  }

  @Test
  void statesOfLaterReleasesAreRefused() throws Exception {
    Path state = unpacked("state-format-2.zip");
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + state.resolve("state.sqlite"));
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA user_version = 3");
    }
    assertThatThrownBy(() -> LocalService.of(Town.STORE, state, "none"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("newer release");
  }

  private static List<String> statuses(LocalService local) throws Exception {
    List<String> statuses = new ArrayList<>();
    for (String id : List.of("early", "done", "gone", "riding", "promised", "crowd", "posted")) {
      JsonNode rider = local.client.get("/v1/requests/" + id);
      statuses.add(rider.path("status").asText() + " " + rider.path("vehicle").asText());
    }
    return statuses;
  }

  private static Map<String, Object> event(String type, String id, Map<String, Object> fields) {
    Map<String, Object> event = new HashMap<>(fields);
    event.putAll(Map.of("type", type, "id", id, "time", "2013-01-29T18:11:00"));
    return event;
  }

  private Path unpacked(String name) throws IOException {
    Path state = folder.resolve("state");
    new Expander()
        .expand(
            Cli.ROOT.resolve("jobs/src/test/resources").resolve(name),
            Files.createDirectory(state));
    return state;
  }
}
