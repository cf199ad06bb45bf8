package org.taxidispatch.jobs.stages.init;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
  void fleetsOfOtherBoroughsGetTheirOwnGrid() throws IOException {
    Path queens =
        Town.derive(
            PLACES.formatted(
                "pickup_longitude + 0.12",
                "pickup_latitude - 0.04",
                "dropoff_longitude + 0.12",
                "dropoff_latitude - 0.04"),
            folder.resolve("queens.csv"));
    Map<String, String> assumed = assumed(queens, Map.of());
    assertThat(assumed).containsEntry("city.time-zone", "America/New_York");
    assertThat(Double.parseDouble(assumed.get("regions.grid.corner-lon"))).isBetween(-73.97, -73.8);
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

  @Test
  void theMainCityIsReadAmongOthersAndAmongRequestsThatWereNeverServed() throws IOException {
    Path trips =
        MadeUpExport.ofRides(1, true)
            .changing(
                row -> row % 10 < 5,
                row ->
                    Map.of(
                        "latA",
                        row.containsValue("F1") ? "-3.1" : "-22.91",
                        "latB",
                        row.containsValue("F1") ? "-3.11" : "-22.92"))
            .changing(row -> row % 10 < 2, row -> Map.of("latA", "-15.81", "latB", "-15.82"))
            .changing(
                row -> row % 10 == 9,
                row -> Map.of("begun", "1970-01-01 00:00:00", "ended", "1970-01-01 00:00:00"))
            .write(
                "asked=qa begun=qb ended=qc lonA=from_x latA=from_y lonB=to_x latB=to_y",
                folder.resolve("rides.csv"));
    Path store = folder.resolve("store");
    assertThat(Cli.ok("ingest", "--store", store, trips).err())
        .contains("city.lat=-30.0", "300 trips of other cities");
    assertThat(Duck.rows(store, "SELECT reason, row_count FROM ingest_rejects ORDER BY 1"))
        .containsExactly("never-picked-up,60", "other-city,300");
    assertThat(Duck.one(store, "SELECT count(*), count(duration_s) FROM trips"))
        .isEqualTo("240,240");
  }

  @ParameterizedTest
  @CsvSource({"true, qb", "false, libre"})
  void fixesOfDescribedCitiesAreFoundUnderAnyNames(boolean vacantCabsWait, String flag)
      throws IOException {
    Path fixes =
        MadeUpExport.ofFixes(vacantCabsWait)
            .write("time lon lat cab=qa vacant=" + flag, folder.resolve("fixes.csv"));
    Path store = folder.resolve("store");
    Cli.ok(
        "ingest",
        "--store",
        store,
        Cli.set("city.lon=-51.2", "city.lat=-30", "city.time-zone=America/Sao_Paulo"),
        fixes);
    assertThat(
            Duck.one(
                store, "SELECT count(*), min(duration_s), minute(min(pickup_time)) FROM trips"))
        .isEqualTo("15,600,10");
  }

  @Test
  void columnsAreFoundInLaterFilesIfTheFirstHasNoRows() throws IOException {
    Path days = Files.createDirectory(folder.resolve("days"));
    String columns = "begun=qa ended=qb lonA=from_x latA=from_y lonB=to_x latB=to_y";
    new MadeUpExport(List.of()).write(columns, days.resolve("1.csv"));
    MadeUpExport.ofRides(1, true).write(columns, days.resolve("2.csv"));
    assertThat(assumed(days, Map.of())).containsEntry("ingest.columns.pickup-time", "qa");
  }

  @Test
  void columnsThatCannotBeToldApartStopTheReading() throws IOException {
    Path trips =
        MadeUpExport.ofRides(1, false)
            .write("asked=time begun=qb ended=qc lonA=lon latA=lat", folder.resolve("rides.csv"));
    assertThatThrownBy(() -> assumed(trips, Map.of())).hasMessageContaining("from qb to qc");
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
