package org.taxidispatch.jobs.outputs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TitleTest {
  @ParameterizedTest
  @CsvSource({
    "America/Los_Angeles, sf, /data/cabs.csv, Dispatch report: sf",
    "America/Los_Angeles, los-angeles, /data/cabs.csv, Dispatch in Los Angeles",
    "America/Chicago, store, /data/chicago_2023/03.parquet, Dispatch in Chicago",
    "Europe/Paris, lyon, /comparison/trips.csv, Dispatch report: lyon",
    "Etc/UTC, store, /data/trips-utc.csv, Dispatch report: store"
  })
  void theTimeZoneNamesTheCityOnlyIfSomeNameAgrees(
      ZoneId zone, String store, String file, String title) {
    assertThat(Title.guess(zone, store, List.of(file))).isEqualTo(title);
  }
}
