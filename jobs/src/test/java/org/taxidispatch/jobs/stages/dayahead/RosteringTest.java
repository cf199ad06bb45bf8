package org.taxidispatch.jobs.stages.dayahead;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.jobs.runtime.settings.Settings;

class RosteringTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"none,nominal,shortfall | shortfall", "none,soc,nominal | soc", "none | none"})
  void shiftsArePlannedForThePolicyThatWouldBeUsed(String policies, String expected) {
    assertThat(Rostering.policy(new Settings(Map.of("policies", policies)))).isEqualTo(expected);
  }
}
