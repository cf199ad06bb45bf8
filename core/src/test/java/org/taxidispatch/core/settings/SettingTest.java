package org.taxidispatch.core.settings;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingTest {

  @ParameterizedTest
  @CsvSource({"my.minutes, soon", "my.token, ***"})
  void refusalsNameTheKeyAndShowTheTextUnlessItIsSecret(String key, String shown) {
    assertThatThrownBy(() -> new Setting<>(key, "1", "", Values.whole(1, 3), "").parse("soon"))
        .hasMessage("The setting " + key + " is '" + shown + "'; give a whole number from 1 to 3.");
  }
}
