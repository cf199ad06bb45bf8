package org.taxidispatch.jobs.stages.init;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;

class FirstLookTest {
  private static final String PLACES =
      "SELECT pickup_datetime, dropoff_datetime, %s AS pickup_longitude, %s AS pickup_latitude, %s"
          + " AS dropoff_longitude, %s AS dropoff_latitude FROM raw WHERE trip_time_in_secs %% 5 ="
          + " 0";
  @TempDir Path folder;

  @Test
  void newYorkNeedsNoSurvey() throws IOException {
    assertThat(assumed(Town.TRIPS, Map.of())).isEmpty();
  }

  @Test
  void anotherCityIsSurveyedAlsoForWhatIsGiven() throws IOException {
    Map<String, String> assumed = assumed(paris(), Map.of("slot-minutes", "120"));
    assertThat(assumed)
        .containsEntry("city.time-zone", "Europe/Paris")
        .containsKey("regions.grid.corner-lon")
        .containsEntry("slot-minutes", "60");
    assertThat(Double.parseDouble(assumed.get("city.lat"))).isCloseTo(48.85, within(0.05));
  }

  @Test
  void tablesAreSurveyedAsTheirFilesAre() throws IOException {
    Path parquet = folder.resolve("paris.parquet");
    Duck.run("COPY (FROM '" + paris() + "') TO '" + parquet + "'");
    assertThat(assumed("table:parquet.`" + parquet + "`", Map.of()))
        .containsEntry("city.time-zone", "Europe/Paris")
        .isEqualTo(assumed(parquet, Map.of()));
  }

  @Test
  void citiesThatTheSettingsDescribeAreLeftAsTheyAre() throws IOException {
    assertThat(
            assumed(
                paris(),
                Map.of(
                    "city.lon", "2.35",
                    "city.lat", "48.85",
                    "city.time-zone", "Europe/Paris",
                    "regions.grid.corner-lon", "2.3")))
        .isEmpty();
  }

  @Test
  void swappedColumnsDoNotMoveTheCityToAntarctica() throws IOException {
    Path swapped =
        Town.derive(
            PLACES.formatted(
                "pickup_latitude", "pickup_longitude", "dropoff_latitude", "dropoff_longitude"),
            folder.resolve("swapped.csv"));
    assertThat(assumed(swapped, Map.of())).isEmpty();
  }

  @Test
  void theFirstNightSurveysAndNewTripsReplaceWhatWasAssumed() {
    Path store = folder.resolve("store");
    Path trips = paris();
    assertThat(Cli.ok("nightly", "--store", store, Cli.set("sets.replicates=10"), trips).err())
        .contains("assumed", "city.time-zone=Europe/Paris");
    assertThat(Duck.number(store, "SELECT sum(pickups_outside) / sum(pickups) FROM days"))
        .isLessThan(0.01);
    assertThat(Cli.ok("nightly", "--store", store, trips).err())
        .contains("Nothing is new")
        .doesNotContain("assumed");
    assertThat(Cli.ok("status", "--store", store).out()).containsPattern("the trips +Europe/Paris");

    Cli.ok("ingest", "--store", store, Town.TRIPS);
    assertThat(Cli.ok("status", "--store", store).out())
        .doesNotContain("Paris")
        .contains("sets.replicates");
  }

  @Test
  void zonesOfAnotherCityMustComeWithTheTrips() throws IOException {
    Path trips =
        Town.derive(
            "SELECT pickup_datetime, 1 AS pickup_zone FROM raw WHERE trip_time_in_secs % 50 = 0",
            folder.resolve("ids.csv"));
    Path zones =
        Files.writeString(
            folder.resolve("wards.csv"),
            "ward,wkt\n1,\"POLYGON ((2.3 48.8, 2.4 48.8, 2.4 48.9, 2.3 48.9, 2.3 48.8))\"\n");
    Path store = folder.resolve("store");
    List<String> shapes = Cli.set("regions.zones-file=" + zones);
    Cli.ok("ingest", "--store", store, trips);
    Cli.run("build", "--store", store, shapes).isRefused("not in New York", "`dispatch ingest`");
    assertThat(Cli.ok("ingest", "--store", store, shapes, trips).err()).contains("Europe/Paris");
  }

  private Path paris() {
    return Town.derive(
        PLACES.formatted(
            "pickup_longitude + 76.33",
            "pickup_latitude + 8.1",
            "dropoff_longitude + 76.33",
            "dropoff_latitude + 8.1"),
        folder.resolve("paris.csv"));
  }

  private static Map<String, String> assumed(Object trips, Map<String, String> given)
      throws IOException {
    Listener silent = warning -> {};
    Cluster cluster =
        new Cluster(
            SparkContexts.onDemand(Settings.DEFAULTS), new Storage(new Configuration()), silent);
    return new FirstLook(cluster, new Settings(given), silent).at(List.of(trips.toString()), true);
  }
}
