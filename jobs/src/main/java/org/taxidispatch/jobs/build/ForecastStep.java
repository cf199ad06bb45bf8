package org.taxidispatch.jobs.build;

import java.io.IOException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.Demand;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.forecast.Forecaster;
import org.taxidispatch.core.forecast.Forecasters;
import org.taxidispatch.core.forecast.Forecasts;
import org.taxidispatch.core.forecast.Profiles;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.tables.ForecastTables;
import org.taxidispatch.jobs.terminal.Progress;
import org.taxidispatch.jobs.terminal.Words;

/** Forecasts demand, scores the forecasts, and builds sets on their residuals. */
record ForecastStep(Job job, City city, Days days, Demand demand) {
  void run(Optional<Forecaster> forecaster, SetStep sets) throws IOException {
    int horizon = job.settings().get(BuildKeys.HORIZON);
    Profiles profiles = Profiles.learn(city, days, demand);
    job.draft()
        .write(ForecastTables.PROFILES, rows -> ForecastTables.writeProfiles(rows, city, profiles));
    LocalDate firstTest =
        days.with(Day.Role.TEST).stream().map(Day::date).findFirst().orElse(LocalDate.MAX);
    DemandTensor pickups = demand.pickups();
    Map<String, Forecasts.Accuracy> scores = new LinkedHashMap<>();
    scores.put(Forecasters.MEAN, profiles.asForecasts(days, firstTest, 1).accuracy(pickups));
    if (forecaster.isPresent()) {
      Forecasts forecasts = forecast(forecaster.get(), horizon);
      scores.put(forecaster.get().name(), forecasts.from(firstTest).accuracy(pickups));
      job.draft()
          .write(
              ForecastTables.FORECASTS,
              rows -> ForecastTables.writeForecasts(rows, city, forecasts));
      sets.run(
          "Bootstrapping residuals",
          ForecastTables.RESIDUAL_SETS,
          (date, slot) -> forecasts.residual(pickups, date, slot, horizon));
    }
    boolean synthetic = job.draft().snapshot().isSynthetic();
    job.draft()
        .write(
            ForecastTables.METRICS,
            rows ->
                scores.forEach(
                    (model, score) ->
                        rows.text(model)
                            .number(score.rmse())
                            .number(score.mape())
                            .bigint(score.counts())
                            .flag(synthetic)
                            .endRow()));
    scores.forEach(
        (model, score) -> {
          if (score.counts() > 0) {
            job.terminal()
                .note(
                    "Forecast by %s: RMSE %s, MAPE %s."
                        .formatted(
                            model, Words.decimal(score.rmse(), 2), Words.percent(score.mape(), 1)));
          }
        });
  }

  private Forecasts forecast(Forecaster forecaster, int horizon) {
    AtomicLong done = new AtomicLong();
    Progress progress =
        job.terminal()
            .progress("Fitting " + forecaster.name(), Forecasts.fits(), "models", done::get);
    try (progress) {
      return Forecasts.outOfSample(
          forecaster,
          city,
          days,
          demand,
          horizon,
          job.settings().get(BuildKeys.SEED),
          done::incrementAndGet);
    }
  }
}
