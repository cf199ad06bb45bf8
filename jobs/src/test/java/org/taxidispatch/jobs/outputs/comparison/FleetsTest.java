package org.taxidispatch.jobs.outputs.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.jobs.store.tables.ReplayRow;

class FleetsTest {
  @ParameterizedTest
  @CsvSource({"101, 0.85, thrifty", "103, 0.85, quick", "101, 0.97, quick"})
  void tinyLeadsInDelayAreNotWorthManyMoreKm(double delaySeconds, double km, String best) {
    Fleets fleets = Fleets.of(List.of(day("quick", 100, 1), day("thrifty", delaySeconds, km)));

    assertThat(fleets.best().policy()).isEqualTo(best);
    assertThat(fleets.byDelay().best()).isEqualTo(best);
    assertThat(fleets.byDelay().leadsOnOtherGrounds()).isEqualTo(best.equals("thrifty"));
  }

  private static ReplayRow day(String policy, double delaySeconds, double km) {
    return new ReplayRow(
        Map.of(
            "policy",
            policy,
            "date",
            LocalDate.of(2019, 3, 1),
            "mean_delay_s",
            delaySeconds,
            "empty_km_per_trip",
            km));
  }
}
