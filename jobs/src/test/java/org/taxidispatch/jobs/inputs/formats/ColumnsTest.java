package org.taxidispatch.jobs.inputs.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.inputs.rows.Coverage;
import org.taxidispatch.jobs.inputs.rows.FolderKeys;

class ColumnsTest {
  private static final String ZONES = ",PULocationID,DOLocationID\n";

  @TempDir Path folder;

  @Test
  void durationsStandInForMissingDropoffs() throws IOException {
    String header = "pickup_datetime,dropoff_datetime,trip_time_in_secs" + ZONES;
    assertThat(
            trips(
                header + "2019-01-05 10:00,2019-01-05 10:07,410,4,7\n2019-01-05 11:00,,339,4,7\n"))
        .containsExactly("2019-01-05T10:00 420s 4>7", "2019-01-05T11:00 339s 4>7");
    // The first row shows that this file's are minutes.
    assertThat(trips(header + "2019-01-05 10:00,2019-01-05 10:07,7,4,7\n2019-01-05 11:00,,5,4,7\n"))
        .endsWith("2019-01-05T11:00 300s 4>7");
  }

  @Test
  void synonymsAreMergedRowByRow() throws IOException {
    assertThat(
            trips(
                """
                tpep_pickup_datetime,lpep_pickup_datetime,Pickup_date,lpep_dropoff_datetime,PULocationID,locationID
                2019-01-05 10:00,,,,4,
                ,2019-01-05 11:00,2019-01-05,2019-01-05 11:01,,5
                ,,2019-01-05 12:00,,6,
                ,,2019-01-05,,6,
                """))
        .containsExactly(
            "2019-01-05T10:00 -1s 4>-1", "2019-01-05T11:00 60s 5>-1", "2019-01-05T12:00 -1s 6>-1");
  }

  @Test
  void datesAndTimesMayBeTwoColumns() throws IOException {
    assertThat(
            trips("pickup_date,pickup_time,dropoff_time" + ZONES + "1/25/2019,11:55 PM,0:05,4,7\n"))
        .containsExactly("2019-01-25T23:55 600s 4>7");
    assertThat(
            trips(
                "tag,uhr" + ZONES + "25.01.2019,09:00:38,4,7\n",
                "ingest.columns.pickup-date=tag",
                "ingest.columns.pickup-time=uhr"))
        .containsExactly("2019-01-25T09:00:38 -1s 4>7");
    assertThat(trips("pickup_date,pickup_time" + ZONES + "43490,09:00,4,7\n"))
        .containsExactly("2019-01-25T09:00 -1s 4>7");
    Path typed = folder.resolve("typed.parquet");
    Duck.run(
        "COPY (SELECT DATE '2019-01-25' pickup_date, TIME '09:00:38' pickup_time, 4 pickup_zone) TO"
            + " '"
            + typed
            + "'");
    assertThat(Reading.of(typed).trips()).containsExactly("2019-01-25T09:00:38 -1s 4>-1");
  }

  @Test
  void keysInFolderNamesAreColumnsUnlessTheFileHasThem() throws IOException {
    Path inner =
        Files.createDirectories(
            folder.resolve("pickup_date=2019-01-05/vehicle_id=7/PULocationID=68/DOLocationID=1"));
    Reading reading =
        Reading.of(
            Files.writeString(inner.resolve("a.csv"), "pickup_time,DOLocationID\n10:00,9\n"));
    assertThat(reading.trips()).containsExactly("2019-01-05T10:00 -1s 68>9");
    assertThat(reading.counts().coverage().vehicles()).isEqualTo(new Coverage.Range(7, 7));
    assertThat(FolderKeys.of("/a/t=10%3A00/z=__HIVE_DEFAULT_PARTITION__/x=1.csv"))
        .isEqualTo(Map.of("t", "10:00", "z", ""));
  }

  @Test
  void uberAndChicagoNeedNoColumnSettings() throws IOException {
    assertThat(
            trips(
                "\"Date/Time\",\"Lat\",\"Lon\",\"Base\"\n"
                    + "\"4/1/2014 0:11:00\",40.769,-73.9549,\"B02512\"\n"))
        .containsExactly("2014-04-01T00:11 -1s -73.9549 40.769>NaN NaN");
    String chicago =
        "Trip Start Timestamp,Trip End Timestamp,Trip Seconds,Pickup Community Area,Dropoff"
            + " Community Area,Pickup Centroid Latitude,Pickup Centroid Longitude\n"
            + "01/02/2019 09:00:00 PM,01/02/2019 09:15:00 PM,\"1,038\",8,32,41.9,-87.6\n"
            + "01/02/2019 09:00:00 PM,01/02/2019 09:15:00 PM,,8,32,41.9,-87.6\n";
    assertThat(trips(chicago, "city.lon=-87.65", "city.lat=41.88"))
        .containsExactly("2019-01-02T21:00 1038s 8>32", "2019-01-02T21:00 900s 8>32");
    assertThat(trips(chicago)).isEmpty();
  }

  @Test
  void requestTimesMoveTripsWithoutLengtheningThem() throws IOException {
    String text =
        "request_datetime,pickup_datetime,dropoff_datetime"
            + ZONES
            + "2019-01-05 09:56,2019-01-05 10:00,2019-01-05 10:10,4,7\n"
            + "2019-01-05 11:30,2019-01-05 11:00,2019-01-05 11:10,4,7\n";
    assertThat(trips(text)).startsWith("2019-01-05T10:00 600s 4>7");
    Reading moved = Reading.of(folder.resolve("trips.csv"), "ingest.demand-time=request");
    assertThat(moved.trips())
        .containsExactly("2019-01-05T09:56 600s 4>7", "2019-01-05T11:00 600s 4>7");
    assertThat(moved.summary()).isEqualTo("2 read, bad-request-time 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2019-01-24 09:00:52 EST|2019-01-24T09:00:52",
        "2019-07-24 09:00:52 EDT|2019-07-24T09:00:52",
        "2019-11-03 01:30:00 EDT|2019-11-03T01:30",
        "2019-01-24 09:00:52 PST|2019-01-24T12:00:52",
        "2019-01-24 09:00:52 PM PST|2019-01-25T00:00:52",
        "2019-07-24 09:00:52 ET|2019-07-24T09:00:52",
        "2019-07-24 15:00:52 CEST|2019-07-24T09:00:52",
        "2019-07-24 09:00:52 America/Chicago|2019-07-24T10:00:52",
        "2019-07-24 09:00:52 Asia/Tokyo|2019-07-23T20:00:52",
        "2019-07-24T09:00:52-04:00[America/New_York]|2019-07-24T09:00:52",
        "2019-01-24 09:00:52 Eastern Standard Time|2019-01-24T09:00:52",
        "Thu Jan 24 2019 09:00:52 GMT-0600 (Central Standard Time)|2019-01-24T10:00:52",
        "Thu Jan 24 09:00:52 EST 2019|2019-01-24T09:00:52"
      })
  void zonesAreReadByAbbreviationAndName(String time, String inNewYork) throws IOException {
    assertThat(trips("pickup_datetime" + ZONES + time + ",4,7\n2019-01-24 09:00:52 XYZ,4,7\n"))
        .containsExactly(inNewYork + " -1s 4>7");
  }

  @Test
  void twoDigitYearsAreReadOnlyWhereTheDatesShowTheirPlace() throws IOException {
    assertThatThrownBy(() -> firstDate("19-02-20")).hasMessageContaining("day-first or year-first");
    assertThat(
            trips(
                "pickup_datetime" + ZONES + "19-02-20 09:00,4,7\n", "ingest.date-order=year-first"))
        .containsExactly("2019-02-20T09:00 -1s 4>7");
    assertThat(firstDate("19-02-20", "19-02-21")).isEqualTo("2019-02-20");
    assertThat(firstDate("19-02-20", "20-02-20")).isEqualTo("2020-02-19");
    assertThat(firstDate("1/31/19")).isEqualTo("2019-01-31");
    assertThat(firstDate("19-02-01", "19-02-02", "03-01-20")).isEqualTo("2019-02-01");
  }

  private String firstDate(String... dates) throws IOException {
    return trips("pickup_datetime" + ZONES + String.join(" 09:00,4,7\n", dates) + " 09:00,4,7\n")
        .get(0)
        .substring(0, 10);
  }

  private List<String> trips(String text, String... settings) throws IOException {
    return Reading.of(Files.writeString(folder.resolve("trips.csv"), text), settings).trips();
  }
}
