package org.taxidispatch.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands of the walkthroughs, as they stand in the release archive. */
@Tag("slow")
class WalkthroughsIT {
  @TempDir static Path folder;

  /** The pages name different stores, so they can share one copy. */
  @BeforeAll
  static void unpack() throws Exception {
    Path archive = Cli.ROOT.resolve("jobs/target/dispatch-0.1.0.tar.gz");
    assumeTrue(Files.exists(archive), "needs -Prelease");
    Child.run(folder, "tar", "-xzf", archive, "--strip-components=1");
    Child.run(folder, folder.resolve("bin/cache-classes"));
    assertThat(folder.resolve("lib/classes.jsa")).exists();
  }

  @Test
  void anEngineerGetsGradedNightsFromTheBucket() throws Exception {
    assumeTrue(System.getenv("SPARK_HOMES") != null, "needs SPARK_HOMES and moto_server");
    Path hadoop = Files.createDirectory(folder.resolve("hadoop"));
    SparkHome home = SparkHome.all().filter(each -> !each.isThreeFive()).findFirst().orElseThrow();
    try (LocalS3 s3 = new LocalS3(folder)) {
      s3.writeSettings(hadoop);
      String output =
          follow(
              "for-engineers.md",
              Map.of(
                  "LAKE",
                  LocalS3.ROOT,
                  "HADOOP_CONF_DIR",
                  hadoop.toString(),
                  "DISPATCH_CLASSPATH",
                  home.s3Jars() + "/*",
                  "AWS_EC2_METADATA_DISABLED",
                  "true"));

      assertThat(output)
          .contains("\"last_graded_date\" : \"2019-02-01\"", "\"stale\" : false", "\"ok\" : true");
      assertThat(Duck.one(s3.download("table-store", folder), "SELECT sum(trips) FROM trips"))
          .isEqualTo("145000");
    }
  }

  @Test
  void anAnalystGetsTheComparisonAtEqualKm() throws Exception {
    // Its replays are long enough to need the optimising compiler, which .ci/run turns off.
    follow("for-analysts.md", Map.of("JAVA_TOOL_OPTIONS", ""));

    assertThat(
            Duck.one(folder.resolve("town"), "SELECT count(delay_change_high) FROM sweep_curves"))
        .isEqualTo("2");
    assertThat(folder.resolve("town/report.html"))
        .content()
        .contains("riders wait")
        .doesNotContain("out of date");
  }

  @Test
  void developersGetTheirPolicyReplayedAndSwept() throws Exception {
    follow("for-developers.md", Map.of());

    assertThat(
            Duck.one(
                folder.resolve("lab"),
                "SELECT delay_change > 0 FROM replay_summary WHERE policy = 'busiest'"))
        .isEqualTo("true");
    assertThat(
            Duck.one(
                folder.resolve("lab"),
                "SELECT count(DISTINCT empty_km_per_trip) FROM sweep_metrics"))
        .isEqualTo("2");
  }

  @Test
  void newcomersGetTheReportOfAnotherCity() throws Exception {
    follow("for-your-city.md", Map.of());
    assertThat(folder.resolve("city.conf"))
        .content()
        .contains("Europe/Paris", "pickup-time = depart");
    assertThat(Duck.one(folder.resolve("paris"), "SELECT count(*) FROM replay_summary"))
        .isEqualTo("4");
    assertThat(folder.resolve("paris/report.html")).content().contains("riders wait");
  }

  @Test
  void controlRoomsGetAnOrderWithCurl() throws Exception {
    assertThat(follow("service.md", Map.of("no_proxy", "127.0.0.1")))
        .contains("\"action\":\"pickup\"", "\"status\":\"assigned\"", "\"status\":\"done\"");
    assertThat(Duck.one(folder.resolve("live-trips"), "SELECT count(*) FROM trips")).isEqualTo("1");
  }

  private String follow(String page, Map<String, String> environment) throws Exception {
    String script = String.join("", DocsTest.blocks(folder.resolve("docs").resolve(page), "sh"));
    try (Child shell = Child.start(folder, environment, "bash", "-euo", "pipefail", "-c", script)) {
      return shell.succeed();
    }
  }
}
