package org.taxidispatch.examples;

import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.spi.Forecaster;
import org.taxidispatch.core.spi.Training;

/** Expects the last slot's departure from the weekly profile to go on, and to fade. */
public final class FadingSurprise implements Forecaster {
  private static final Setting<Double> KEPT =
      new Setting<>("fading.kept", "0.6", "share", Values.number(0, 1), "What one slot leaves.");

  @Override
  public String name() {
    return "fading";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(KEPT);
  }

  @Override
  public Fitted fit(Training training) {
    double kept = training.settings().get(KEPT);
    return step -> {
      double[][] departures = new double[training.horizon()][];
      double[] last = training.history().departure(step - 1);
      for (int lead = 0; lead < departures.length; lead++) {
        last = Arrays.stream(last).map(departure -> kept * departure).toArray();
        departures[lead] = last;
      }
      return departures;
    };
  }
}
