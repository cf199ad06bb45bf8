package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.Optional;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.Demand;
import org.taxidispatch.core.learning.forecast.ForecastTask;
import org.taxidispatch.core.learning.forecast.Forecasters;
import org.taxidispatch.core.learning.forecast.LiveForecaster;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.solver.algebra.Algebra;

/** The forecaster that a build used, with what it stored of its last model. */
public record StoredForecaster(String name, Optional<double[][][]> weights) {
  /** None if the build used the mean. */
  public static Optional<StoredForecaster> read(Snapshot snapshot) throws IOException {
    String name = ForecastRows.readModel(snapshot);
    return name.equals(Forecasters.MEAN)
        ? Optional.empty()
        : Optional.of(new StoredForecaster(name, ForecastRows.readWeights(snapshot)));
  }

  /** What a build of some days asks its forecaster. */
  public static ForecastTask task(City city, Days days, Demand demand, Settings settings) {
    return new ForecastTask(
        city,
        days,
        demand,
        settings.get(BuildKeys.HORIZON),
        settings.get(BuildKeys.SEED),
        settings,
        Algebra.products());
  }

  /** One without weights is fitted here, which takes time and its jar. */
  public LiveForecaster start(City city, Days days, Demand demand, Settings settings) {
    return new LiveForecaster(
        Forecasters.named(name).orElseThrow(), weights, task(city, days, demand, settings));
  }
}
