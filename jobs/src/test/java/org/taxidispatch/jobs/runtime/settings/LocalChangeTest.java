package org.taxidispatch.jobs.runtime.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.InputException;

class LocalChangeTest {
  @Test
  void regionsAndHoursAreOptional() {
    Settings settings =
        new Settings(Map.of("scenario.speed", "[1.2, 0.7 in Midtown* + 230 at 7-19, 2 at 22-3]"));

    assertThat(settings.get(ScenarioKeys.SPEED))
        .containsExactly(
            new LocalChange(1.2, List.of("*"), 0, 24),
            new LocalChange(0.7, List.of("Midtown*", "230"), 7, 19),
            new LocalChange(2, List.of("*"), 22, 3));
  }

  @Test
  void hoursMayRunOverMidnight() {
    assertThat(IntStream.range(0, 24).filter(new LocalChange(2, List.of(), 22, 2)::holdsIn))
        .containsExactly(0, 1, 22, 23);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "NaN", "21", "much", "1.2 at 25-3", "1.2 at 3-3", "1.2 near 4"})
  void otherTextIsRefused(String text) {
    assertThatThrownBy(() -> new Settings(Map.of("scenario.demand", text)).get(ScenarioKeys.DEMAND))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("scenario.demand");
  }
}
