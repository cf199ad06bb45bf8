package org.taxidispatch.jobs.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.taxidispatch.jobs.Child;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.SparkHome;
import org.taxidispatch.jobs.Village;
import org.taxidispatch.jobs.cli.Main;
import org.taxidispatch.jobs.inputs.formats.Packs;
import org.taxidispatch.jobs.inputs.workbooks.Book;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.tables.Catalog;

/**
 * Every table, written on each Spark, under filters and joins in each Spark, DuckDB and PyArrow.
 */
@Tag("slow")
public class ReadersIT {
  @TempDir Path folder;

  /** Runs commands in one JVM under spark-submit. Each ends with a semicolon. */
  public static void main(String[] words) {
    for (String command : String.join("\n", words).split("\n;\n?")) {
      if (Main.run(System.out, System.err, command.split("\n")) != 0) {
        System.exit(1);
      }
    }
  }

  @Test
  void everyReaderAgreesWithPlainScansOfEveryTable() throws Exception {
    Cli.ok("generate", "--trips", 6000, "--days", 49, "--out", folder.resolve("trips"));
    Files.writeString(
        folder.resolve("trips/odd.csv"),
        "pickup_datetime,start_lon,start_lat,end_lon,end_lat,pickup_zone,medallion\n"
            + "2013-01-08 10:00,0,0,0,0,,\n"
            + "2013-01-08 10:00,-73.98,40.75,0,0,4,A7\n".repeat(50));
    Path nextDay =
        Files.writeString(
            folder.resolve("next.csv"),
            // A day is graded only once it is whole, so these trips go on until its end.
            IntStream.range(0, 120)
                .mapToObj(
                    trip ->
                        "2013-02-25 %02d:%02d,-73.98,40.75\n"
                            .formatted(trip / 5, 11 + trip % 5 * 12))
                .collect(Collectors.joining("", "pickup_datetime,start_lon,start_lat\n", "")));
    List<Path> stores = new ArrayList<>();
    for (SparkHome home : SparkHome.all().toList()) {
      Path store = folder.resolve("store" + stores.size());
      write(home, store, nextDay);
      assertThat(Duck.rows(store, "SHOW TABLES"))
          .containsExactlyInAnyOrderElementsOf(Catalog.ALL.stream().map(Table::name).toList());
      stores.add(store);
    }
    for (SparkHome home : SparkHome.all().toList()) {
      try (Child check =
          Child.start(
              folder,
              home.environment(),
              home.folder() + "/bin/spark-submit",
              "--master",
              "local[2]",
              Cli.ROOT.resolve("jobs/src/test/python/check_readers.py"),
              stores)) {
        assertThat(check.succeed())
            .contains("Checked " + stores.size() * Catalog.ALL.size() + " tables");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("org.taxidispatch.jobs.SparkHome#all")
  void theFirstReleasesStoreAnswersRightOnEachSpark(SparkHome home) throws Exception {
    FileUtil.unZip(
        Cli.ROOT.resolve("jobs/src/test/resources/store-format-1-spark-3.5.zip").toFile(),
        folder.toFile());
    Object[] query = {
      "query",
      "SELECT concat('rows ', count(*)) FROM trips WHERE passengers = 1",
      "--store",
      "store",
      ";"
    };
    String output =
        run(
            home,
            Cli.words(query),
            "status",
            "--store",
            "store",
            ";",
            "upgrade",
            "--store",
            "store",
            ";",
            Cli.words(query));
    assertThat(output).contains("needs `dispatch upgrade`");
    assertThat(output.lines().filter(line -> line.startsWith("rows ")))
        .containsExactly("rows 628", "rows 628");
  }

  /** Each Spark brings its own copies of libraries that the readers of these files need. */
  @ParameterizedTest
  @MethodSource("org.taxidispatch.jobs.SparkHome#all")
  void workbooksAndArchivesAreReadOnEachSpark(SparkHome home) throws Exception {
    Path trips = Files.createDirectory(folder.resolve("trips"));
    LocalDateTime time = LocalDateTime.of(2013, 1, 7, 10, 0);
    for (Book.Kind kind : Book.Kind.values()) {
      Book book = new Book(kind).sheet("Cover").row("Town Cabs").sheet("Trips");
      book.row("pickup_datetime", "start_lon", "start_lat")
          .row(time.plusDays(kind.name().length()), -73.98, "=40+3/4");
      Files.write(trips.resolve(kind.name()), book.bytes());
    }
    Files.write(trips.resolve("~$XLSX"), new byte[165]);
    List<String> methods = List.of("gz", "bzip2", "xz", "zstd");
    for (String method : methods) {
      String rows =
          "pickup_datetime,start_lon,start_lat,État\n2013-02-0%d 10:00,-73.98,40.75,é\n"
              .formatted(1 + methods.indexOf(method));
      byte[] tar =
          Packs.tar(Map.of("a.zip", Packs.zip(Map.of("a.csv", rows.getBytes(ISO_8859_1)))));
      Files.write(trips.resolve(method), Packs.compressed(method, tar));
    }
    assertThat(
            run(
                home,
                "ingest",
                "--store",
                "store",
                "trips",
                ";",
                "query",
                "SELECT concat('rows ', count(*)) FROM trips",
                "--store",
                "store",
                ";"))
        .contains("rows 7");
  }

  private void write(SparkHome home, Path store, Path nextDay) throws Exception {
    List<String> end = Cli.words("--store", store, ";");
    List<String> dayAhead = Cli.set("nightly.day-ahead=true", "roster.share=0.5");
    List<String> replay =
        Cli.set(
            "replay.days=2",
            "replay.details=true",
            "policies=[none,nominal]",
            "scenario.booked=20%");
    run(
        home,
        "nightly",
        Village.SETTINGS,
        dayAhead,
        "trips",
        end,
        "nightly",
        Village.SETTINGS,
        dayAhead,
        Cli.set("evaluate.hours=0-24"),
        "trips",
        nextDay,
        end,
        "build",
        Village.SETTINGS,
        Cli.set("forecast.model=arima"),
        end,
        "evaluate",
        Cli.set("evaluate.hours=0-24"),
        end,
        "replay",
        "--name=base",
        replay,
        Cli.set(
            "service.floor=0.5",
            "costs.fare-base=3",
            "fleet.electric-share=0.5",
            "fleet.battery-kwh=10",
            "replay.matching=pool",
            "charging.rule=planned",
            "charging.stations-file="
                + Files.writeString(
                    folder.resolve("plugs.csv"), "lon,lat,plugs,kw\n-73.985,40.748,2,50\n")),
        end,
        "sweep",
        "--by=evaluate",
        "beta",
        "10",
        Cli.set("evaluate.hours=0-24"),
        end,
        "sweep",
        "beta",
        "10,40",
        replay,
        end,
        "roster",
        "--drivers=" + Files.writeString(folder.resolve("drivers.csv"), "id\nann\nbo\n"),
        dayAhead,
        Cli.set("replay.days=1"),
        end,
        "place",
        Cli.set("place.cell-metres=1000", "place.snapshot-minutes=240"),
        end);
  }

  private String run(SparkHome home, Object... commands) throws Exception {
    return submit(folder, home.environment(), commands);
  }

  /** Runs {@link #main} on the Spark that an environment names. */
  public static String submit(Path folder, Map<String, String> environment, Object... commands)
      throws Exception {
    Path classes =
        Path.of(ReadersIT.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = Cli.ROOT.resolve("jobs/target/dispatch-job.jar");
    Map<String, String> withClasses = new HashMap<>(environment);
    withClasses.put("SPARK_DIST_CLASSPATH", jar + ":" + classes);
    try (Child child =
        Child.start(
            folder,
            withClasses,
            environment.get("SPARK_HOME") + "/bin/spark-submit",
            "--master",
            "local[2]",
            "--class",
            ReadersIT.class.getName(),
            jar,
            Cli.words(commands))) {
      return child.succeed();
    }
  }
}
