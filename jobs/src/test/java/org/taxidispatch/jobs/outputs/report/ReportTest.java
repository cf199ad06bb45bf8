package org.taxidispatch.jobs.outputs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

/** The report's figures beside DuckDB's, and what later runs do to it. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void laterRunsMarkItOnceAndRenewingItClearsTheMark() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    Path report = store.resolve("report.html");
    assertThat(report).content().doesNotContain("out of date", "There is no recommendation yet");

    Cli.ok("replay", "--store", store, Cli.set("replay.days=1", "policies=none"));
    Cli.ok("rollback", "--store", store);
    assertThat(report).content().containsOnlyOnce("This report is out of date");

    Cli.ok("report", "--store", store);
    assertThat(report).content().doesNotContain("out of date");
  }

  @Test
  void reportsOfTheFirstReleaseAreMarkedToo() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    Files.writeString(store.resolve("report.html"), "<html><body><h1>Old</h1>");
    Cli.ok("rollback", "--store", store, "--to", 1);

    assertThat(store.resolve("report.html"))
        .content()
        .contains("out of date")
        .endsWith("<h1>Old</h1>");
  }

  @Test
  void itsDaysHoursAndPlacesAreThoseOfTheTables() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    Cli.ok("replay", "--store", store, Cli.set("replay.days=3", "policies=none"));
    JsonNode service = replaysInReport(store).at("/1/policies/service");

    assertThat(service.at("/days/0/empty_km").asDouble())
        .isCloseTo(Duck.number(store, "SELECT avg(empty_km) FROM replay_metrics"), within(1e-6));
    assertThat(service.at("/days/0/lost").asDouble())
        .isCloseTo(
            Duck.number(store, "SELECT avg(requests - served) FROM replay_metrics"), within(1e-6));
    assertThat(service.at("/hours/18/wait_minutes").asDouble())
        .isCloseTo(
            Duck.number(
                store,
                "SELECT sum(served * mean_wait_s) / sum(served) / 60 FROM replay_hours WHERE hour ="
                    + " 18"),
            within(0.0051));
    assertThat(service.at("/places/2/lost").asDouble())
        .isCloseTo(
            Duck.number(
                store,
                "SELECT sum(requests - served) / 3 FROM replay_regions WHERE region = "
                    + service.at("/places/2/region")),
            within(0.051));
  }

  @Test
  void itLeadsWithRunOrBaseAndKeepsTheLatestReplayWithItsWarnings() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    List<String> brief = Cli.set("replay.days=1", "policies=none");
    assertThat(replaysInReport(store).at("/0/label").asText())
        .isEqualTo("the replay of dispatch run");

    Cli.ok("replay", "--store", store, "--name", "base", brief, Cli.set("fleet.size=70"));
    Cli.ok("replay", "--store", store, brief, Cli.set("fleet.size=30", "service.floor=0.5"));
    JsonNode replays = replaysInReport(store);
    assertThat(replays.at("/0/label").asText()).isEqualTo("the scenario base");
    assertThat(replays.at("/0/subject/replay").asText()).contains("70 vehicles");
    assertThat(replays.at("/0/warnings").toString()).doesNotContain("service.floor");
    assertThat(replays.at("/1/label").asText()).isEqualTo("the latest replay");
    assertThat(replays.at("/1/subject/replay").asText()).contains("30 vehicles");
    assertThat(replays.at("/1/warnings").toString()).contains("service.floor changes nothing");

    Cli.ok("prune", "--store", store, "--keep", 1);
    assertThat(replaysInReport(store))
        .singleElement()
        .returns("the latest replay", replay -> replay.path("label").asText());
  }

  @Test
  void itsNextStepsRunAsWrittenAndAreThenNotAskedAgain() throws IOException {
    Path store = folder.resolve("store");
    Cli.ok("ingest", "--store", store, Cli.SMALL, Town.TRIPS);

    for (String expected : List.of("build", "replay", "sweep", "roster")) {
      String[] words = nextCommand(store).split(" ");
      assertThat(words).startsWith("dispatch", expected);
      Cli.ok(List.of(words).subList(1, words.length));
    }
    assertThat(nextCommand(store)).startsWith("dispatch serve --store " + store);
  }

  private static String nextCommand(Path store) throws IOException {
    return replaysInReport(store).at("/0/brief/next_step/command").asText();
  }

  private static JsonNode replaysInReport(Path store) throws IOException {
    Cli.ok("report", "--store", store);
    String page = Files.readString(store.resolve("report.html"));
    return new ObjectMapper()
        .readTree(StringUtils.substringBetween(page, "application/json\">", "</script>"))
        .path("replays");
  }
}
