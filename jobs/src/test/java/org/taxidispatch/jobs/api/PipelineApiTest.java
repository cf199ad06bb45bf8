package org.taxidispatch.jobs.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.Village;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.runtime.settings.Settings;

class PipelineApiTest {
  private static final String COLUMNS = " AS t(pickup_datetime, PULocationID)";

  @TempDir Path folder;
  private SparkSession spark;
  private Pipeline pipeline;

  @BeforeEach
  void openSession() {
    spark =
        SparkSession.builder()
            .sparkContext(SparkContexts.get(Settings.DEFAULTS).join().sc())
            .getOrCreate()
            .newSession();
    pipeline =
        Pipeline.open(spark, folder.resolve("store").toString())
            .withSettings(settingsOf(Cli.SMALL));
  }

  @Test
  void theStagesGiveTheTablesOfTheCommands() throws IOException {
    pipeline.ingest(List.of(Town.TRIPS.toString()));
    pipeline.build();
    RunReport report = pipeline.withSettings(Map.of("evaluate.hours", "16-24")).evaluate();
    pipeline
        .withSettings(
            Map.of("policies", "shortfall", "replay.days", "4", "fleet.shifts", "drivers"))
        .replay("run-drivers");
    pipeline
        .withSettings(Map.of("policies", "none,nominal,dro,shortfall", "replay.days", "4"))
        .replay();
    assertThat(Duck.digests(folder.resolve("store"))).isEqualTo(Duck.digests(Town.STORE));
    assertThat(report).isEqualTo(new RunReport(3, true, List.of(), List.of(), List.of()));
  }

  @Test
  void sweepsAnswerWithTheirRecommendation() throws IOException {
    Pipeline town = Pipeline.open(spark, Town.copyTo(folder.resolve("town")).toString());

    RunReport swept =
        town.withSettings(Map.of("policies", "none", "replay.days", "1"))
            .sweep("fleet.size", List.of("5", "10"));

    assertThat(swept.answers())
        .singleElement()
        .asString()
        .startsWith("Recommendation: none of these values meets");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void framesGiveTheTripsOfTheirFiles(boolean typed) throws IOException {
    spark.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    pipeline.ingest(
        spark
            .read()
            .option("header", true)
            .option("inferSchema", typed)
            .csv(Town.TRIPS.toString())
            .repartition(3));
    assertThat(Duck.digest(folder.resolve("store"), "trips"))
        .isEqualTo(Duck.digest(Town.STORE, "trips"));
    assertThat(
            Duck.one(
                folder.resolve("store"),
                "SELECT file, layout, rows_read, synthetic FROM ingest_files"))
        .isEqualTo("dataset:/rows,medallion,60000,true");
  }

  @Test
  void rejectedRowsOfFramesAreCounted() throws IOException {
    pipeline
        .withSettings(Map.of("ingest.max-bad-share", "1"))
        .ingest(
            spark.sql(
                "VALUES ('2019-01-01 10:00', 4), ('soon', 4), ('2019-01-01 11:00', NULL),"
                    + " ('2019-01-01 12:00', 264)"
                    + COLUMNS));
    assertThat(Duck.rows(folder.resolve("store"), "SELECT reason, row_count FROM ingest_rejects"))
        .containsExactlyInAnyOrder("bad-pickup-time,1", "no-pickup-place,1", "unknown-zone,1");
  }

  @Test
  void theOrderOfDatesIsFoundPastTheFirstRows() throws IOException {
    pipeline.ingest(
        spark.sql(
            "SELECT IF(id < 5000, '01/02/2019 10:00', '13/02/2019 10:00') pickup_datetime, 4"
                + " PULocationID FROM range(0, 5001, 1, 1)"));
    assertThat(Duck.one(folder.resolve("store"), "SELECT first_date, last_date FROM ingest_files"))
        .isEqualTo("2019-02-01,2019-02-13");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT 1 AS fare|no known layout",
        "SELECT array(1) pickup_datetime, 4 PULocationID|nested",
        "SELECT current_date() pickup_datetime, 4 PULocationID|without a time of day",
        "SELECT now() pickup_datetime, 4 PULocationID LIMIT 0|is empty",
        "SELECT 1.5 pickup_datetime, 4 PULocationID|are faulty"
      })
  void unusableFramesAreRefusedAndLeaveNothing(String sql, String cause) {
    assertThatThrownBy(() -> pipeline.ingest(spark.sql(sql)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
    assertThat(Cli.contents(folder)).isEmpty();
  }

  @Test
  void nightsAddFilesToTheRowsOfFrames() throws IOException {
    Pipeline village = pipeline.withSettings(settingsOf(Village.SETTINGS));
    Path first = Village.trips("2013-01-14", "2013-01-28", folder.resolve("first.csv"));
    List<String> later =
        List.of(Village.trips("2013-01-28", "2013-02-01", folder.resolve("later.csv")).toString());
    village.ingest(spark.read().option("header", true).csv(first.toString()));
    assertThat(village.forced().nightly(later).published()).isTrue();
    assertThat(village.nightly(later))
        .isEqualTo(new RunReport(2, false, List.of(), List.of(), List.of()));
    assertThat(village.table("days").count()).isEqualTo(18);
  }

  @Test
  void tablesAnswerFiltersAsDuckDbDoes() throws IOException {
    Pipeline town = Pipeline.open(spark, Town.STORE.toString());
    assertThat(town.tableNames())
        .containsExactlyInAnyOrderElementsOf(Duck.rows(Town.STORE, "SHOW TABLES"));
    assertThat((double) town.table("trips").where("passengers = 2").count())
        .isPositive()
        .isEqualTo(Duck.number(Town.STORE, "SELECT count(*) FROM trips WHERE passengers = 2"));
  }

  @Test
  void tablesOfTheFirstReleaseOnSpark35AnswerFilters() throws IOException {
    FileUtil.unZip(
        Cli.ROOT.resolve("jobs/src/test/resources/store-format-1-spark-3.5.zip").toFile(),
        folder.toFile());
    assertThat(pipeline.table("trips").where("passengers = 1").count()).isEqualTo(628);
  }

  @Test
  void absentTablesNameTheStageThatMakesThem() {
    Pipeline town = Pipeline.open(spark, Town.STORE.toString());
    assertThatThrownBy(() -> town.table("roster_summary")).hasMessageContaining("Run `roster`");
    assertThatThrownBy(() -> town.table("_tallies"))
        .hasMessageContaining("The tables are days, demand");
  }

  @Test
  void laterStagesPublishTheirTablesAndRebuildingDropsThem() throws IOException {
    Town.copyTo(folder.resolve("store"));
    Pipeline quick =
        pipeline.withSettings(
            Map.of(
                "replay.days",
                "1",
                "policies",
                "none",
                "place.cell-metres",
                "1000",
                "place.snapshot-minutes",
                "240"));
    quick.replay();
    quick.sweep("fleet.size", List.of("10", "80"));
    quick.place();
    assertThat(quick.table("sweep_metrics").orderBy("served_share").select("value").collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactly("10", "80");
    assertThat(Path.of(quick.report())).content().contains("\"setting\":\"fleet.size\"");
    assertThat(quick.build().droppedStages()).containsExactly("evaluate", "replay", "sweep");
    assertThat(quick.tableNames()).contains("placement_metrics");
  }

  @Test
  void warningsComeBackAsValues() throws IOException {
    RunReport report =
        pipeline.withConf("nyc-grid").ingest(spark.sql("VALUES ('2019-01-01 10:00', 4)" + COLUMNS));
    assertThat(report.warnings()).singleElement().asString().contains("No drop-off place");
  }

  @Test
  void wrongSettingsAreRefusedAtOnce() {
    assertThatThrownBy(() -> pipeline.withSettings(Map.of("horizon", "0")))
        .isInstanceOf(InputException.class);
  }

  private static Map<String, String> settingsOf(List<String> arguments) {
    return arguments.stream()
        .filter(word -> word.contains("="))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }
}
