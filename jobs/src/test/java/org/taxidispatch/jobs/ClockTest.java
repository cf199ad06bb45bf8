package org.taxidispatch.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Files whose times are not on the clock that they seem to be on. */
class ClockTest {
  /** Trips in each hour of a made-up city's day. */
  private static final int[] BY_HOUR = {
    12, 8, 5, 3, 2, 3, 8, 14, 18, 18, 17, 17, 18, 18, 19, 18, 16, 19, 22, 23, 21, 20, 19, 16
  };

  @TempDir Path folder;

  @Test
  void wallClocksLabelledAsUtcAreNoticed() throws IOException {
    Path file = day(0, " UTC");
    assertThat(ingest(file))
        .contains(
            "22:00 to 01:00",
            "ingest.clock=wall-clock",
            "Times in day.csv: marked as UTC, and converted");
    assertThat(ingest(file, "ingest.clock=wall-clock")).doesNotContain("quietest");
    assertThat(
            Duck.one(
                folder.resolve("store"), "SELECT count(*) FROM trips WHERE hour(pickup_time) = 18"))
        .isEqualTo("22");
    assertThat(Duck.one(folder.resolve("store"), "SELECT time_conversion FROM ingest_files"))
        .isEqualTo("utc-ignored");
  }

  @Test
  void utcWithoutLabelIsNoticedAndRightClocksAreNot() throws IOException {
    assertThat(ingest(day(5, ""))).contains("08:00 to 11:00", "ingest.clock=utc");
    assertThat(ingest(day(5, ""), "ingest.clock=utc")).doesNotContain("quietest");
    assertThat(ingest(day(5, "Z"))).doesNotContain("quietest");
    assertThat(ingest(day(0, ""))).doesNotContain("quietest");
    // No offset from UTC explains this one.
    assertThat(ingest(day(12, ""))).doesNotContain("quietest");
  }

  @Test
  void whatSparkWritesIsReadOrWarnedOf() {
    SparkSession spark =
        SparkSession.builder()
            .sparkContext(SparkContexts.get(Settings.DEFAULTS).join().sc())
            .getOrCreate();
    String rest =
        " pickup_datetime, 4 PULocationID, 7 DOLocationID, 'a \"b\", c' note, 2.0 passenger_count";
    spark.sql("SELECT TIMESTAMP '2019-04-26 13:00:09Z'" + rest).write().parquet(folder + "/int96");
    assertThat(ingest(folder.resolve("int96"))).contains("INT96", "ingest.clock=utc");
    ingest(folder.resolve("int96"), "ingest.clock=utc");
    assertOneTrip();
    for (String format : List.of("orc", "json", "csv")) {
      spark
          .sql("SELECT TIMESTAMP_NTZ '2019-04-26 09:00:09'" + rest)
          .write()
          .partitionBy("PULocationID")
          .option("header", true)
          .format(format)
          .save(folder + "/" + format);
      ingest(folder.resolve(format));
      assertOneTrip();
    }
  }

  private void assertOneTrip() {
    assertThat(
            Duck.one(
                folder.resolve("store"),
                "SELECT pickup_time::VARCHAR, pickup_zone, dropoff_zone, passengers FROM trips"))
        .isEqualTo("2019-04-26 09:00:09,4,7,2");
  }

  private Path day(int hoursAhead, String label) throws IOException {
    List<String> rows = new ArrayList<>(List.of("pickup_datetime,PULocationID,DOLocationID"));
    for (int hour = 0; hour < BY_HOUR.length; hour++) {
      for (int trip = 0; trip < BY_HOUR[hour]; trip++) {
        rows.add(
            LocalDateTime.of(2014, 2, 18, hour, 2 * trip).plusHours(hoursAhead)
                + label
                + ","
                + (1 + trip)
                + ",7");
      }
    }
    return Files.write(folder.resolve("day.csv"), rows);
  }

  private String ingest(Path input, String... settings) {
    return Cli.ok("ingest", "--store", folder.resolve("store"), Cli.set(settings), input).err();
  }
}
