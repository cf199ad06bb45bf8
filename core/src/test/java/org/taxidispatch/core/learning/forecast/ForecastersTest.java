package org.taxidispatch.core.learning.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.Services;
import org.taxidispatch.core.spi.Forecaster;
import org.taxidispatch.core.spi.Training;

class ForecastersTest {
  /** Takes the name that needs no forecaster. */
  public static class Mean implements Forecaster {

    @Override
    public String name() {
      return "mean";
    }

    @Override
    public Fitted fit(Training training) {
      return step -> new double[0][];
    }
  }

  /** A forecaster from a user's jar. */
  public static class Own extends Mean {
    @Override
    public String name() {
      return "own";
    }
  }

  @Test
  void theMeanNeedsNoForecaster() {
    assertThat(Forecasters.named("mean")).isEmpty();
  }

  @Test
  void otherPeoplesForecastersAreHandedOutChecked(@TempDir Path folder) throws IOException {
    try (Services services = new Services(folder, Forecaster.class, Own.class.getName())) {
      assertThat(Forecasters.named("own").orElseThrow())
          .isInstanceOf(CheckedForecaster.class)
          .returns("own", Forecaster::name);
    }
  }

  @ParameterizedTest
  @CsvSource({"prophet, 'one of auto, mean, arima, spatial'", "stdn, -Pneural"})
  void absentForecastersAreRefusedWithTheRemedy(String name, String remedy) {
    assertThatThrownBy(() -> Forecasters.named(name))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, remedy);
  }

  @Test
  void noneMayTakeTheNameOfTheMean(@TempDir Path folder) throws IOException {
    try (Services services = new Services(folder, Forecaster.class, Mean.class.getName())) {
      assertThatThrownBy(Forecasters::all)
          .hasMessageContainingAll(Mean.class.getName(), "built-in mean");
    }
  }
}
