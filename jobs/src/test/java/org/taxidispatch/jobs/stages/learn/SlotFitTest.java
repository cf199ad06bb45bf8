package org.taxidispatch.jobs.stages.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

class SlotFitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"run", "nightly"})
  void timesRoundedToTheHourGetHourlySlots(String command) {
    Path trips =
        Town.derive(
            "SELECT date_trunc('hour', pickup_datetime) AS pickup_datetime, pickup_longitude,"
                + " pickup_latitude FROM raw WHERE trip_time_in_secs % 10 = 0",
            folder.resolve("trips.csv"));
    Path store = folder.resolve("store");
    List<String> small =
        Cli.set(
            "sets.replicates=10",
            "sets.kinds=[box]",
            "sets.hours=6-12",
            "regions.grid.columns=1",
            "regions.grid.rows=2");
    assertThat(Cli.ok(command, "--store", store, small, trips).err())
        .contains("Assumed slot-minutes=60");
    assertThat(Duck.one(store, "SELECT max(slot) FROM demand")).isEqualTo("23");

    // The defaults of evaluate follow the sets that were built.
    Cli.ok("evaluate", "--store", store);
    assertThat(Duck.one(store, "SELECT min(slot), max(slot) FROM dispatch_metrics"))
        .isEqualTo("6,11");
    assertThat(Duck.rows(store, "SELECT policy FROM policy_summary"))
        .contains("box")
        .doesNotContain("soc", "dro");
  }
}
