package org.taxidispatch.core.learning.forecast;

import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.Demand;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.spi.History;
import org.taxidispatch.core.spi.Training;

/** What a forecaster is asked to forecast, and with which means. */
public record ForecastTask(
    City city,
    Days days,
    Demand demand,
    int horizon,
    long seed,
    SettingValues settings,
    MatrixProducts products) {
  /** Whether there are enough training days for any forecaster. */
  public boolean hasHistory() {
    return days.with(Day.Role.TRAINING).size() >= ForecastSchedule.LEAST_DAYS;
  }

  Training training(History history, int end) {
    return new Training(history, end, horizon, seed, settings);
  }
}
