package org.taxidispatch.jobs.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Child;
import org.taxidispatch.jobs.Chromium;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Town;

/** The command as a process of its own, on loopback. */
@Tag("slow")
class ServeIT {
  private static final String ADDRESS = "Serving on (\\S+)\n";

  @TempDir Path folder;

  @Test
  void itAnswersGeneratedCallsAsItsDescriptionSays() throws Exception {
    assumeTrue(System.getenv("SPARK_HOMES") != null, "needs the tools that .ci/run installs");
    try (Child serve =
        Child.start(
            folder,
            Map.of(),
            Cli.DISPATCH,
            "serve",
            "--store",
            Town.STORE,
            "--state",
            "state",
            "--port",
            0,
            "--clock",
            "events")) {
      String address = serve.awaitOutput(ADDRESS);
      Child.run(
          folder,
          "openapi-spec-validator",
          Cli.ROOT.resolve("jobs/src/main/resources/server/openapi.json"));

      // The tool's own list of refusals lacks 413, with which too large a batch is answered.
      Files.writeString(
          folder.resolve("schemathesis.toml"),
          "[checks.negative_data_rejection]\nexpected-statuses = [400, 404, 405, 413, 415, 429]\n");
      // A schema cannot say that two fields go together, or which times the clock allows, so calls
      // that it allows may be refused.
      try (Child check =
          Child.start(
              folder,
              Map.of("no_proxy", "127.0.0.1"),
              "schemathesis",
              "run",
              address + "/openapi.json",
              "--seed",
              1,
              "--max-examples",
              25,
              "--phases",
              "coverage,fuzzing",
              "--exclude-checks",
              "positive_data_acceptance",
              "--exclude-path",
              "/v1/orders",
              "--suppress-health-check",
              "all")) {
        assertThat(check.succeed()).contains("passed");
      }
    }
  }

  @Test
  void killedServicesGoOnWithTheSameOrders() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), "0123456789abcdef\n");
    Object[] command = {
      Cli.DISPATCH,
      "serve",
      "--store",
      Town.STORE,
      "--state",
      "state",
      "--port",
      0,
      "--clock",
      "events",
      "--token-file",
      token
    };
    String id = "<img src=x onerror=console.error(1)>";
    Map<String, Object> vehicle =
        Map.of(
            "type",
            "vehicle",
            "id",
            id,
            "time",
            "2013-01-29T18:00",
            "lon",
            -73.985,
            "lat",
            40.75,
            "occupied",
            0,
            "free_seats",
            4);
    List<JsonNode> orders;
    try (Child serve = Child.start(folder, Map.of(), command)) {
      ServiceClient client =
          new ServiceClient(
              URI.create(serve.awaitOutput(ADDRESS)), Optional.of("0123456789abcdef"));
      client.post(
          List.of(
              vehicle,
              Map.of(
                  "type",
                  "request",
                  "id",
                  "r",
                  "time",
                  "2013-01-29T18:00",
                  "lon",
                  -73.985,
                  "lat",
                  40.752),
              Map.of("type", "tick", "id", "t", "time", "2013-01-29T18:00")));
      orders = client.newOrders();
      client.post(List.of(Map.of("type", "pickup", "id", "r", "time", "2013-01-29T18:00:50")));
      Cli.run("serve", "--store", Town.STORE, "--state", folder.resolve("state"), "--port", 0)
          .isRefused("Another service");
    }

    try (Child serve = Child.start(folder, Map.of(), Arrays.copyOf(command, command.length - 2))) {
      URI address = URI.create(serve.awaitOutput(ADDRESS));
      ServiceClient client = new ServiceClient(address, Optional.empty());
      client.post(List.of(Map.of("type", "tick", "id", "t", "time", "2013-01-29T18:01")));

      assertThat(client.newOrders()).hasSize(1).isEqualTo(orders);
      assertThat(client.get("/v1/requests/r").path("status").asText()).isEqualTo("on-board");
      assertThat(Chromium.page(folder, address, "--virtual-time-budget=3000"))
          .contains("<td>&lt;img src=x", "1 carrying")
          .doesNotContain(":CONSOLE");
    }
  }

  @Test
  void theDemoDrivesItsOwnFleet() throws Exception {
    try (Child serve =
        Child.start(
            folder,
            Map.of(),
            Cli.DISPATCH,
            "serve",
            "--demo",
            "--store",
            Town.STORE,
            "--state",
            "state",
            "--port",
            0)) {
      ServiceClient client =
          new ServiceClient(URI.create(serve.awaitOutput(ADDRESS)), Optional.empty());

      assertThat(client.get("/v1/orders?after=0&wait=30")).isNotEmpty();
      assertThat(client.get("/v1/map").path("vehicles").size()).isGreaterThan(10);
    }
  }
}
