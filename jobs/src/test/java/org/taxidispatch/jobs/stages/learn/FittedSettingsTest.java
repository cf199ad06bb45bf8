package org.taxidispatch.jobs.stages.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;

class FittedSettingsTest {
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

  @ParameterizedTest
  @CsvSource({"6, 2, 0", "1, 1, 1"})
  void otherBoroughsAreLeftOutOnlyIfTheFleetWorksMainlyInManhattan(
      int tenthsInQueens, int regions, int tenthsLeftOut) throws IOException {
    String zone =
        "{'type': 'Feature', 'properties': {'LocationID': %d, 'borough': '%s'}, 'geometry':"
            + " {'type': 'Polygon', 'coordinates': [[[%3$s, 40.75], [%4$s, 40.75], [%4$s, 40.77],"
            + " [%3$s, 40.77], [%3$s, 40.75]]]}}";
    Path zones =
        Files.writeString(
            folder.resolve("zones.geojson"),
            "{'type': 'FeatureCollection', 'features': [%s, %s]}"
                .formatted(
                    zone.formatted(1, "Manhattan", -73.99, -73.97),
                    zone.formatted(2, "Queens", -73.94, -73.92))
                .replace('\'', '"'));
    Path trips =
        Town.derive(
            "SELECT pickup_datetime, 1 + (row_number() OVER () % 10 < "
                + tenthsInQueens
                + ")::INT AS PULocationID, 1 AS DOLocationID FROM raw",
            folder.resolve("trips.csv"));
    Path store = folder.resolve("store");

    Cli.ok("ingest", "--store", store, trips);
    Cli.ok(
        "build",
        "--store",
        store,
        Cli.set("regions.zones-file=" + zones, "sets.replicates=10", "sets.kinds=[box]"));

    assertThat(Duck.number(store, "SELECT count(DISTINCT region) FROM regions")).isEqualTo(regions);
    assertThat(
            Duck.number(
                store,
                "SELECT round(10 * sum(pickups_outside) / sum(pickups + pickups_outside)) FROM"
                    + " days"))
        .isEqualTo(tenthsLeftOut);
    Cli.ok("evaluate", "--store", store, Cli.set("policies=nominal"));
  }
}
