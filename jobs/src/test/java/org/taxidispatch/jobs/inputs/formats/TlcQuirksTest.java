package org.taxidispatch.jobs.inputs.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of the TLC's files that are not what they seem. */
class TlcQuirksTest {
  private static final String HEADER =
      "tpep_pickup_datetime,tpep_dropoff_datetime,PULocationID,DOLocationID,";
  private static final String RIDE = "2025-05-13 10:00:00,2025-05-13 10:05:00,4,7,";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-18.5", "\"-1,018.50\"", "-$18.50", "(18.50)"})
  void refundsAreNoRidersWhereverTheyStand(String refund) throws IOException {
    Reading reading =
        read("total_amount", RIDE + refund, RIDE + "18.5", RIDE + "0", RIDE, RIDE + refund);

    assertThat(reading.summary()).isEqualTo("5 read, refund 2");
    assertThat(reading.trips()).hasSize(3);
  }

  @Test
  void faresAreKeptAsPeopleWriteThemUnlessTheyAreInDoubt() throws IOException {
    Reading reading =
        read(
            "total_amount",
            RIDE + "18.5",
            RIDE + "$7.25",
            RIDE + "\"9,50 EUR\"",
            RIDE + "0",
            RIDE + "\"$1,200\"",
            RIDE + "cash");

    assertThat(reading.amounts())
        .extracting(amounts -> amounts.get(0))
        .containsExactly(18.5, 7.25, 9.5, Double.NaN, Double.NaN, Double.NaN);
  }

  @Test
  void theTotalDecidesAndTheFareStandsInForIt() throws IOException {
    assertThat(read("fare_amount,total_amount", RIDE + "-1.5,3.25").trips()).hasSize(1);
    assertThat(read("fare_amount", RIDE + "-1.5").trips()).isEmpty();
  }

  @Test
  void dropoffsAtThePickupsTimeKeepTheirPlaceAndHaveNoDuration() throws IOException {
    String instant = "2025-05-13 10:00:00,2025-05-13 10:00:00,4,7,";

    Reading reading = read("trip_seconds", instant, instant + "0", instant + "420");

    assertThat(reading.trips())
        .containsExactly(
            "2025-05-13T10:00 -1s 4>7", "2025-05-13T10:00 -1s 4>7", "2025-05-13T10:00 420s 4>7");
    assertThat(reading.summary()).isEqualTo("3 read, zero-duration 2");
  }

  private Reading read(String columns, String... rows) throws IOException {
    return Reading.of(
        Files.writeString(
            folder.resolve("trips.csv"), HEADER + columns + "\n" + String.join("\n", rows) + "\n"));
  }
}
