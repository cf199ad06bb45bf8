package org.taxidispatch.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built product, as users start it. */
@Tag("slow")
class ShippedIT {
  private static final Path DISPATCH = Cli.ROOT.resolve("bin/dispatch");
  @TempDir Path folder;

  @Test
  void theReadmesCommandsRunFromTheReleaseArchiveWithSpacesInItsPath() throws Exception {
    Path archive = Cli.ROOT.resolve("jobs/target/dispatch-0.1.0.tar.gz");
    assumeTrue(Files.exists(archive), "needs -Prelease");
    Path unpacked = Files.createDirectory(folder.resolve("a folder"));
    Child.run(folder, "tar", "-xzf", archive, "-C", unpacked, "--strip-components=1");
    try (Stream<Path> files = Files.walk(unpacked)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        Matcher link = Pattern.compile("]\\((?!http)([^)#]+)").matcher(Files.readString(page));
        while (link.find()) {
          assertThat(page.resolveSibling(link.group(1))).as("a link in %s", page).exists();
        }
      }
    }
    Path elsewhere = Cli.ROOT.resolve("jobs/target/readme");
    org.apache.commons.io.FileUtils.deleteDirectory(elsewhere.toFile());
    Files.createDirectories(elsewhere);
    List<String> commands =
        DocsTest.blocks(Cli.ROOT.resolve("README.md"), "sh").stream()
            .flatMap(String::lines)
            .filter(line -> line.startsWith("bin/dispatch") && line.contains("demo"))
            .toList();
    assertThat(commands).hasSizeGreaterThan(2);
    for (String command : commands) {
      assertThat(Child.run(elsewhere, "bash", "-c", "'" + unpacked + "'/" + command))
          .doesNotContain("INFO", "WARN ");
    }
    assertThat(
            Duck.one(
                elsewhere.resolve("demo-store"),
                "SELECT count(*), bool_and(synthetic) FROM policy_summary"))
        .isEqualTo("6,true");
  }

  @Test
  void theJobJarHoldsTheLicencesThatItsListNamesAndNoLgplClasses() throws IOException {
    try (ZipFile jar = new ZipFile(Cli.ROOT.resolve("jobs/target/dispatch-job.jar").toFile())) {
      String list =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes(), UTF_8);
      List<String> names = jar.stream().map(ZipEntry::getName).toList();

      assertThat(
              Pattern.compile("[\\w.-]+\\.txt(?=[ ,\\n])")
                  .matcher(list.substring(0, list.indexOf("other jars")))
                  .results()
                  .map(name -> "META-INF/licenses/" + name.group()))
          .containsExactlyInAnyOrderElementsOf(
              names.stream().filter(name -> name.matches("META-INF/licenses/.+")).toList());
      assertThat(names).noneMatch(name -> name.startsWith("crosby/"));
    }
  }

  @Test
  void killedWritersLeaveTheOldTablesAndTheNextRunResumes() throws Exception {
    Path store = Town.copyTo(folder.resolve("store"));
    String demand = Duck.digest(store, "demand");
    String replayed = Duck.digest(store, "replay_metrics");
    try (Child build =
        Child.start(
            folder,
            Map.of(),
            DISPATCH,
            "build",
            "--store",
            store,
            Cli.set("slot-minutes=30", "sets.replicates=1000"))) {
      build.awaitOutput("(Counting demand)");
    }
    assertThat(Duck.digest(store, "demand")).isEqualTo(demand);
    Object[] replay = {
      DISPATCH,
      "replay",
      "--store",
      store,
      Cli.set("policies=[shortfall]", "shortfall.decide-minutes=1"),
      "--verbose"
    };
    try (Child killed =
        Child.start(folder, Map.of("DISPATCH_JAVA_OPTS", "-XX:ActiveProcessorCount=1"), replay)) {
      killed.await(
          () ->
              Files.exists(store.resolve("resume"))
                  && Arrays.stream(store.resolve("resume").toFile().listFiles())
                      .anyMatch(saved -> new java.io.File(saved, "2013-01-29").exists()));
    }
    assertThat(Duck.digest(store, "replay_metrics")).isEqualTo(replayed);
    assertThat(Child.run(folder, replay)).contains("Resuming");
    assertThat(Duck.one(store, "SELECT count(*) FROM replay_metrics")).isEqualTo("6");
  }

  @ParameterizedTest
  @ValueSource(ints = {1280, 500})
  void theReportWorksInChromiumAndKeepsUsersTextAsText(int width) throws Exception {

    Path store = folder.resolve("store");
    String label = "</script><img src=x onerror=console.error(1)>";
    Path labels =
        Files.writeString(
            folder.resolve("labels.csv"),
            "date,label\n"
                + IntStream.range(14, 18)
                    .mapToObj(day -> "2013-01-" + day + "," + label + "\n")
                    .collect(Collectors.joining()));
    Cli.ok(
        "run",
        "--store",
        store,
        Cli.SMALL,
        Cli.set("days.labels-file=" + labels),
        Town.derive("FROM raw", folder.resolve("<b>trips.parquet")));
    Cli.ok("replay", "--store", store, Cli.set("replay.days=2", "policies=[none,nominal]"));
    Cli.ok("report", "--store", store);
    String probe =
        """
        <script>
        const chart = echarts.getInstanceByDom(document.querySelector("main .tall"));
        const drawsMoves = (name, value) => {
          const control = document.querySelector(`select[name=${name}]`);
          control.value = value;
          control.dispatchEvent(new Event("change"));
          return chart.getOption().series[1].data.length > 0;
        };
        const plays = (frame) => {
          const slider = document.querySelector("input[name=time]");
          slider.value = frame;
          slider.dispatchEvent(new Event("input"));
          document.querySelectorAll(".playback .chart")
            .forEach((map) => echarts.getInstanceByDom(map).getZr().flush());
          return [...document.querySelectorAll(".playback canvas")]
            .map((map) => map.toDataURL());
        };
        const firstScreen = document.querySelector(".decision");
        document.title = [new Set([...plays(200), ...plays(400)]).size,
          document.documentElement.scrollWidth <= innerWidth,
          /soc\\b|regret|dispatch /.test(firstScreen.textContent),
          drawsMoves("policy", "none"), drawsMoves("policy", "soc"),
          drawsMoves("slot", "0"),
          performance.getEntriesByType("resource").length,
          document.querySelectorAll("img, b").length];
        </script>\
        """;
    Path page =
        Files.writeString(
            folder.resolve("probed.html"), Files.readString(store.resolve("report.html")) + probe);
    String seen = Chromium.page(folder, page.toUri(), "--window-size=" + width + ",900");
    assertThat(seen.lines().filter(line -> line.contains(":CONSOLE"))).isEmpty();
    assertThat(
            Stream.of(
                "<title>4,true,false,false,true,false,0,0</title>",
                "&lt;b&gt;trips",
                ">Synthetic data",
                "<h2 class=\"\">Settings",
                "Where riders wait",
                "riders wait ",
                "Dispatch on synthetic trips",
                "Wait by hour"))
        .allMatch(seen::contains);
  }

  @Test
  void laterJavasRunThePipelineWithoutWarnings() throws Exception {
    String homes = System.getenv().getOrDefault("LATER_JAVA_HOMES", "");
    assumeTrue(!homes.isEmpty(), "needs LATER_JAVA_HOMES");
    for (String home : homes.split(":")) {
      Path store = Files.createTempDirectory(folder, "store");
      // From Java 24 on, the XML parser allows fewer escapes than this by default.
      Path roads =
          Files.writeString(
              folder.resolve("roads.osm"),
              "<osm>"
                  + "<node id='9' lon='0' lat='0'><tag k='name' v='A &amp; B'/></node>"
                      .repeat(120_000)
                  + "<node id='1' lon='-73.98' lat='40.75'/><node id='2' lon='-73.98'"
                  + " lat='40.76'/><way><nd ref='1'/><nd ref='2'/><tag k='highway'"
                  + " v='primary'/></way></osm>");
      Object[] command = {
        DISPATCH,
        "run",
        "--store",
        store,
        Cli.SMALL,
        Cli.set("evaluate.hours=16-24", "roads.file=" + roads),
        Town.TRIPS
      };
      try (Child run = Child.start(folder, Map.of("JAVA_HOME", home), command)) {
        assertThat(run.succeed())
            .as(home)
            .doesNotContain("WARN", "[warning]", "[error]", "VM warning");
      }
      assertThat(Duck.digest(store, "demand")).isEqualTo(Duck.digest(Town.STORE, "demand"));
    }
  }
}
