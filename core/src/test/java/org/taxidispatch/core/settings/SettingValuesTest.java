package org.taxidispatch.core.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingValuesTest {
  private static final Setting<Integer> STEPS =
      new Setting<>("steps", "2", "", Values.whole(1, 3), "");

  @Test
  void defaultsApplyWhereNothingIsGiven() {
    assertThat(SettingValues.of(Map.of("other", "1")).get(STEPS)).isEqualTo(2);
  }

  @Test
  void givenValuesAreFixedWhenTheyAreHandedOver() {
    Map<String, String> given = new HashMap<>(Map.of("steps", "3"));
    SettingValues values = SettingValues.of(given);
    given.clear();
    assertThat(values.get(STEPS)).isEqualTo(3);
  }
}
