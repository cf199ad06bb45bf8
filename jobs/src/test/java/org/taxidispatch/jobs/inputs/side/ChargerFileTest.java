package org.taxidispatch.jobs.inputs.side;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.charging.Charger;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.jobs.runtime.settings.Settings;

class ChargerFileTest {
  @Test
  void thePublishedLayoutGivesOneChargerForEachPowerOfAnOpenStation() {
    assertThat(
            parse(
                "Status Code,EV Level2 EVSE Num,EV DC Fast Count,Latitude,Longitude\n"
                    + "E,3,2,40.7,-74\n"
                    + "P,9,,40.7,-74\n"
                    + "E,,1,40.8,-74\n"))
        .extracting(Charger::line, Charger::plugs, Charger::kw)
        .containsExactly(tuple(2, 2, 50.0), tuple(2, 3, 7.2), tuple(4, 1, 50.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lon,lat,plugs,kw | -74,40.7,-1,50 | line 2",
        "lon,lat,plugs,kw | -74,40.7,2,0 | 1 to 2000 kW",
        "lon,lat,plugs,kw | 40.7,-74,2,50 | swapped",
        "lon,lat | -74,40.7 | plugs or kw"
      })
  void faultsAreNamed(String header, String row, String words) {
    assertThatThrownBy(() -> parse(header + "\n" + row))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("plugs.csv", words);
  }

  private static List<Charger> parse(String text) {
    return ChargerFile.parse(
        "plugs.csv",
        text.getBytes(StandardCharsets.UTF_8),
        Settings.DEFAULTS,
        new StreetFrame(-74, 40, 0));
  }
}
