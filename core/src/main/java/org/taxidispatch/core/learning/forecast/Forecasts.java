package org.taxidispatch.core.learning.forecast;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.regions.City;

/** Windows of forecast pickups, by the date and slot at whose start they were made. */
public record Forecasts(NavigableMap<LocalDate, double[][]> byDate) implements Serializable {

  private static final int LEAST_SCORED_COUNT = 10;

  /** Errors one slot ahead, over counts above 10. NaN if there are none. */
  public record Accuracy(double rmse, double mape, long counts) {}

  public static Forecasts none() {
    return new Forecasts(new TreeMap<>());
  }

  public Optional<double[]> at(LocalDate date, int slot) {
    return Optional.ofNullable(byDate.get(date)).map(slots -> slots[slot]);
  }

  /** Demand less its forecast, if there is one. */
  public Optional<double[]> residual(DemandTensor pickups, LocalDate date, int slot, int horizon) {
    return at(date, slot)
        .map(
            forecast -> {
              double[] residual = pickups.window(date, slot, horizon);
              Vectors.addScaled(residual, -1, forecast);
              return residual;
            });
  }

  /**
   * These forecasts of the recorded pickups, for other pickups that come in their place. Each
   * window follows the change that the slot before it has shown.
   */
  public Forecasts surprisedBy(
      DemandTensor changed, DemandTensor recorded, City city, int horizon) {
    Forecasts following = from(LocalDate.MIN);
    following.byDate.replaceAll(
        (date, windows) -> {
          if (Arrays.deepEquals(changed.byDate().get(date), recorded.byDate().get(date))) {
            return windows;
          }
          double[][] moved = windows.clone();
          for (int slot = 1; slot < moved.length; slot++) {
            moved[slot] =
                Vectors.plus(
                    windows[slot],
                    new Surprise(city, slot, horizon)
                        .shift(
                            changed.at(date, slot - 1),
                            recorded.at(date, slot - 1),
                            windows[slot]));
          }
          return moved;
        });
    return following;
  }

  public Forecasts from(LocalDate date) {
    return new Forecasts(new TreeMap<>(byDate.tailMap(date, true)));
  }

  public Accuracy accuracy(DemandTensor pickups) {
    double squaredErrors = 0;
    double relativeErrors = 0;
    long counts = 0;
    for (Map.Entry<LocalDate, double[][]> day : byDate.entrySet()) {
      for (int slot = 0; slot < day.getValue().length; slot++) {
        double[] actual = pickups.at(day.getKey(), slot);
        for (int region = 0; region < actual.length; region++) {
          if (actual[region] > LEAST_SCORED_COUNT) {
            double error = day.getValue()[slot][region] - actual[region];
            squaredErrors += error * error;
            relativeErrors += Math.abs(error) / actual[region];
            counts++;
          }
        }
      }
    }
    return new Accuracy(
        Math.sqrt(squaredErrors / (double) counts), relativeErrors / (double) counts, counts);
  }
}
