package org.taxidispatch.core.learning.forecast;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.spi.Forecaster;

/**
 * The forecaster that did best on the last training days, which none had seen.
 *
 * @param best empty if that was the mean
 * @param errors by name, the mean first: the root mean square over every entry of those days'
 *     windows
 */
public record ForecasterChoice(Optional<RollingForecaster> best, Map<String, Double> errors) {
  private static final int HELD_OUT_DAYS = 28;

  /**
   * A forecaster needs sets of its own and recent trips, so it must save this share of the error.
   */
  private static final double LEAST_GAIN = 0.02;

  /** Tries the built-in forecasters, if the history is long enough for them. */
  public static ForecasterChoice of(ForecastTask task) {
    if (!task.hasHistory()) {
      return new ForecasterChoice(Optional.empty(), Map.of());
    }
    LocalDate firstForecast = ForecastSchedule.of(task.days()).starts().first();
    List<Day> training = task.days().with(Day.Role.TRAINING);
    List<Day> last =
        training.subList(training.size() - HELD_OUT_DAYS, training.size()).stream()
            .filter(day -> !day.date().isBefore(firstForecast))
            .toList();
    Profiles earlier =
        Profiles.learn(
            task.city(),
            Days.of(training.subList(0, training.size() - last.size())),
            task.demand());
    List<Day> heldOut =
        last.stream().filter(day -> earlier.byType().containsKey(day.type())).toList();
    Map<String, Double> errors = new LinkedHashMap<>();
    double meanError = error(updatedMeans(earlier, heldOut, task), task);
    errors.put(Forecasters.MEAN, meanError);
    Optional<RollingForecaster> best = Optional.empty();
    double leastError = (1 - LEAST_GAIN) * meanError;
    for (Forecaster each : Forecasters.BUILT_IN) {
      RollingForecaster tried = new RollingForecaster(each, task);
      double error = error(tried.of(heldOut.stream().map(Day::date).toList(), () -> {}), task);
      errors.put(each.name(), error);
      if (error < leastError) {
        leastError = error;
        best = Optional.of(tried);
      }
    }
    return new ForecasterChoice(best, errors);
  }

  /** The mean as policies get it, which is corrected by the slot before. */
  private static Forecasts updatedMeans(Profiles profiles, List<Day> days, ForecastTask task) {
    Forecasts means = profiles.asForecasts(Days.of(days), LocalDate.MIN, task.horizon());
    for (int slot = 1; slot < task.city().slots().perDay(); slot++) {
      Surprise surprise = new Surprise(task.city(), slot, task.horizon());
      for (Day day : days) {
        double[] mean = means.at(day.date(), slot).orElseThrow();
        Vectors.addScaled(
            mean,
            1,
            surprise.shift(
                task.demand().pickups().at(day.date(), slot - 1),
                profiles.of(day.type()).pickups()[slot - 1],
                mean));
      }
    }
    return means;
  }

  private static double error(Forecasts forecasts, ForecastTask task) {
    double squares = 0;
    long entries = 0;
    for (LocalDate date : forecasts.byDate().keySet()) {
      for (int slot = 0; slot < task.city().slots().perDay(); slot++) {
        if (task.days()
            .holdsWindow(task.days().on(date), slot, task.horizon(), task.city().slots())) {
          double[] residual =
              forecasts.residual(task.demand().pickups(), date, slot, task.horizon()).orElseThrow();
          squares += Vectors.dot(residual, residual);
          entries += residual.length;
        }
      }
    }
    return Math.sqrt(squares / (double) entries);
  }
}
