package org.taxidispatch.jobs.stages.nightly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

/** What a night keeps of the months before its own. */
class PastMonthsTest {
  private static final List<String> SETTINGS =
      List.of("--set", "policies=none", "--set", "split.test-from=none");

  private static final String TIMED = "dropoff_datetime + INTERVAL 7 DAY AS dropoff_datetime, ";

  @TempDir Path folder;

  @Test
  void areUsedAgainUntilTheirTripsOrDaysChange() throws IOException {
    Files.createDirectory(folder.resolve("inputs"));
    trips("january", "moment < '2013-02-01'");
    trips("february", "moment >= '2013-02-01' AND moment < '2013-02-10'");
    assertThat(night().err()).contains("Summing past months");
    final List<String> january = filesOfJanuary();

    trips("new", "moment::DATE = '2013-02-10'");
    assertThat(night().err()).contains("Graded 1 day").doesNotContain("Summing past months");
    assertThat(filesOfJanuary()).hasSize(1).isEqualTo(january);
    assertEqualsOneBuild("first");

    trips("january", "moment < '2013-02-01' AND (day(moment) <> 31 OR passenger_count < 4)");
    assertThat(night().err()).contains("Summing past months");
    assertThat(filesOfJanuary()).isNotEqualTo(january);
    assertEqualsOneBuild("corrected");

    night("split.train-days=18");
    assertEqualsOneBuild("shortened", "split.train-days=18");
  }

  @Test
  void areUsedAgainThoughTheLearntSpeedMoves() throws IOException {
    Files.createDirectory(folder.resolve("inputs"));
    trips("earlier", TIMED, "moment < '2013-02-10'");
    assertThat(night().err()).contains("Summing past months");

    trips("new", TIMED, "moment::DATE = '2013-02-10'");
    assertThat(night().err()).contains("Graded 1 day").doesNotContain("Summing past months");
    assertEqualsOneBuild("timed");
  }

  private void trips(String name, String condition) {
    trips(name, "", condition);
  }

  /** The town's trips a week later, so that they span two months, and with their places alone. */
  private void trips(String name, String moreColumns, String condition) {
    Town.derive(
        "SELECT moment AS pickup_datetime, "
            + moreColumns
            + "COLUMNS('(longitude|latitude)$') FROM (SELECT *,"
            + " pickup_datetime + INTERVAL 7 DAY AS moment FROM raw) WHERE "
            + condition,
        folder.resolve("inputs/" + name + ".parquet"));
  }

  private Cli night(String... settings) {
    return Cli.ok(
        "nightly",
        "--store",
        folder.resolve("store"),
        Cli.SMALL,
        SETTINGS,
        Cli.set(settings),
        folder.resolve("inputs"));
  }

  /** Every file of demand that was written and holds a date of January. */
  private List<String> filesOfJanuary() {
    Path store = folder.resolve("store");
    return Duck.run(
        "SELECT DISTINCT filename FROM read_parquet('"
            + store
            + "/tables/*/demand/*.parquet', filename = true) WHERE month(date) = 1 ORDER BY 1");
  }

  private void assertEqualsOneBuild(String name, String... settings) {
    Path scratch = folder.resolve(name);
    Cli.ok("ingest", "--store", scratch, folder.resolve("inputs"));
    Cli.ok("build", "--store", scratch, Cli.SMALL, SETTINGS, Cli.set(settings));
    assertThat(Duck.digests(folder.resolve("store"))).isEqualTo(Duck.digests(scratch));
  }
}
