package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.Demand;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.forecast.Forecasters;
import org.taxidispatch.core.forecast.Forecasts;
import org.taxidispatch.core.forecast.Profiles;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.spi.Forecaster;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.learnt.ForecastRows;
import org.taxidispatch.jobs.store.tables.ForecastMetricRow;
import org.taxidispatch.jobs.store.tables.ForecastRow;
import org.taxidispatch.jobs.store.tables.ProfileRow;
import org.taxidispatch.jobs.store.tables.SetRow;

/** Forecasts demand, scores the forecasts, and builds sets on their residuals. */
record ForecastStep(Settings settings, Listener listener, City city, Days days, Demand demand) {
  List<ForecastMetricRow> run(Draft draft, Optional<Forecaster> forecaster, SetStep sets)
      throws IOException {
    int horizon = settings.get(BuildKeys.HORIZON);
    Profiles profiles = Profiles.learn(city, days, demand);
    draft.write(ProfileRow.TABLE, rows -> ForecastRows.writeProfiles(rows, city, profiles));
    LocalDate firstTest =
        days.with(Day.Role.TEST).stream().map(Day::date).findFirst().orElse(LocalDate.MAX);
    DemandTensor pickups = demand.pickups();
    Map<String, Forecasts.Accuracy> scores = new LinkedHashMap<>();
    scores.put(Forecasters.MEAN, profiles.asForecasts(days, firstTest, 1).accuracy(pickups));
    if (forecaster.isPresent()) {
      Forecasts forecasts = forecast(forecaster.get(), horizon);
      scores.put(forecaster.get().name(), forecasts.from(firstTest).accuracy(pickups));
      draft.write(ForecastRow.TABLE, rows -> ForecastRows.writeForecasts(rows, city, forecasts));
      sets.run(
          "Bootstrapping residuals",
          SetRow.RESIDUAL,
          (date, slot) -> forecasts.residual(pickups, date, slot, horizon));
    }
    boolean synthetic = draft.snapshot().isSynthetic();
    List<ForecastMetricRow> metrics = new ArrayList<>();
    scores.forEach(
        (model, score) ->
            metrics.add(
                new ForecastMetricRow(
                    model, score.rmse(), score.mape(), score.counts(), synthetic)));
    draft.writeAll(ForecastMetricRow.TABLE, metrics);
    return metrics;
  }

  private Forecasts forecast(Forecaster forecaster, int horizon) {
    AtomicLong done = new AtomicLong();
    Listener.Task progress =
        listener.progress("Fitting " + forecaster.name(), Forecasts.fits(), "models", done::get);
    try (progress) {
      return Forecasts.outOfSample(
          forecaster,
          city,
          days,
          demand,
          horizon,
          settings.get(BuildKeys.SEED),
          settings,
          done::incrementAndGet);
    }
  }
}
