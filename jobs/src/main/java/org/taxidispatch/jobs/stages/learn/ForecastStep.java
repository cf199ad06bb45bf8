package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.taxidispatch.core.learning.bootstrap.Sampler;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.Demand;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.forecast.ForecastSchedule;
import org.taxidispatch.core.learning.forecast.ForecastTask;
import org.taxidispatch.core.learning.forecast.ForecasterChoice;
import org.taxidispatch.core.learning.forecast.Forecasters;
import org.taxidispatch.core.learning.forecast.Forecasts;
import org.taxidispatch.core.learning.forecast.Profiles;
import org.taxidispatch.core.learning.forecast.RollingForecaster;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.spi.Forecaster;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.ForecastRows;
import org.taxidispatch.jobs.store.learnt.MonthFiles;
import org.taxidispatch.jobs.store.learnt.StoredForecaster;
import org.taxidispatch.jobs.store.tables.ForecastMetricRow;
import org.taxidispatch.jobs.store.tables.ForecastWeightRow;
import org.taxidispatch.jobs.store.tables.ProfileRow;
import org.taxidispatch.jobs.store.tables.SetRow;

/** Chooses a forecaster, scores its forecasts, and builds sets on their residuals. */
record ForecastStep(Settings settings, Listener listener, City city, Days days, Demand demand) {
  /** A window with fewer errors than this gets no sets on them, and keeps its plain ones. */
  private static final int LEAST_RESIDUAL_DAYS = 3;

  LearnResult.Forecasting run(
      Draft draft, Snapshot previous, Optional<Forecaster> named, SetStep sets) throws IOException {
    int horizon = settings.get(BuildKeys.HORIZON);
    Profiles profiles = Profiles.learn(city, days, demand);
    draft.write(ProfileRow.TABLE, rows -> ForecastRows.writeProfiles(rows, city, profiles));
    LocalDate firstTest =
        days.with(Day.Role.TEST).stream().map(Day::date).findFirst().orElse(LocalDate.MAX);
    Map<String, Forecasts.Accuracy> scores = new LinkedHashMap<>();
    scores.put(Forecasters.MEAN, score(profiles.asForecasts(days, firstTest, 1)));
    ForecasterChoice choice = choose(named);
    if (choice.best().isPresent()) {
      RollingForecaster chosen = choice.best().get();
      Forecasts forecasts = forecast(chosen);
      scores.put(chosen.name(), score(forecasts.from(firstTest)));
      ForecastRows.writeForecasts(new MonthFiles(draft, previous), city, forecasts);
      Optional<double[][][]> weights = chosen.lastWeights();
      if (weights.isPresent()) {
        draft.write(
            ForecastWeightRow.TABLE, rows -> ForecastRows.writeWeights(rows, weights.get()));
      }
      // Tasks are sent only the days that they sample.
      DemandTensor pickups =
          new DemandTensor(
              new TreeMap<>(demand.pickups().byDate().tailMap(forecasts.byDate().firstKey(), true)),
              city.slots());
      ForecastSchedule schedule = ForecastSchedule.of(days);
      sets.run(
          "Bootstrapping residuals",
          SetRow.RESIDUAL,
          (date, slot) ->
              date.isAfter(schedule.lastErrorDate(slot))
                  ? Optional.empty()
                  : forecasts.residual(pickups, date, slot, horizon),
          window -> hasResiduals(sets.sampler(), window, schedule));
    }
    boolean synthetic = draft.snapshot().isSynthetic();
    List<ForecastMetricRow> metrics = new ArrayList<>();
    scores.forEach(
        (model, score) ->
            metrics.add(
                new ForecastMetricRow(
                    model,
                    score.rmse(),
                    score.mape(),
                    score.counts(),
                    synthetic,
                    choice.errors().getOrDefault(model, Double.NaN))));
    draft.writeAll(ForecastMetricRow.TABLE, metrics);
    return new LearnResult.Forecasting(metrics, choice.errors());
  }

  private ForecasterChoice choose(Optional<Forecaster> named) {
    ForecastTask task = StoredForecaster.task(city, days, demand, settings);
    return settings.get(BuildKeys.FORECAST_MODEL).equals(Forecasters.AUTO)
        ? ForecasterChoice.of(task)
        : new ForecasterChoice(
            named.map(forecaster -> new RollingForecaster(forecaster, task)), Map.of());
  }

  private static boolean hasResiduals(Sampler sampler, Window window, ForecastSchedule schedule) {
    return sampler.sampleDays(window).stream()
            .filter(day -> !day.date().isBefore(schedule.starts().first()))
            .filter(day -> !day.date().isAfter(schedule.lastErrorDate(window.slot())))
            .count()
        >= LEAST_RESIDUAL_DAYS;
  }

  private Forecasts.Accuracy score(Forecasts forecasts) {
    NavigableMap<LocalDate, double[][]> scored = new TreeMap<>(forecasts.byDate());
    scored.keySet().removeIf(date -> days.roleOf(date) == Day.Role.INCOMPLETE);
    return new Forecasts(scored).accuracy(demand.pickups());
  }

  private Forecasts forecast(RollingForecaster forecaster) {
    List<LocalDate> dates = forecaster.dates();
    AtomicLong done = new AtomicLong();
    Listener.Task progress =
        listener.progress("Forecasting by " + forecaster.name(), dates.size(), "days", done::get);
    try (progress) {
      return forecaster.of(dates, done::incrementAndGet);
    }
  }
}
