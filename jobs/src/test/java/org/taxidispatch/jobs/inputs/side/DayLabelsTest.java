package org.taxidispatch.jobs.inputs.side;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.taxidispatch.jobs.runtime.settings.Settings;

class DayLabelsTest {
  private static final LocalDate FOURTH = LocalDate.of(2019, 7, 4);

  @Test
  void labelsThatDifferOnlyInCaseAreOne() {
    assertThat(parse("2019-07-04,Holiday\n2019-07-05,HOLIDAY\n2019-07-06,Weekday\n2019-07-07,"))
        .isEqualTo(
            Map.of(
                FOURTH, "Holiday", FOURTH.plusDays(1), "Holiday", FOURTH.plusDays(2), "weekday"));
  }

  @Test
  void datesMayNotHaveTwoLabels() {
    assertThatThrownBy(() -> parse("2019-07-04,rain\n2019-07-04,holiday"))
        .hasMessageContaining("both 'rain' and 'holiday'");
  }

  private static Map<LocalDate, String> parse(String rows) {
    return DayLabels.parse(
        "labels.csv", ("date,label\n" + rows).getBytes(UTF_8), Settings.DEFAULTS);
  }
}
