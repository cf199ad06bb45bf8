package org.taxidispatch.jobs.live;

import java.io.IOException;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.DayTypes;
import org.taxidispatch.core.learning.demand.Demand;
import org.taxidispatch.core.learning.demand.RecentTrips;
import org.taxidispatch.core.learning.forecast.Forecasters;
import org.taxidispatch.core.learning.forecast.LiveForecaster;
import org.taxidispatch.core.learning.forecast.Profiles;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.SetKind;
import org.taxidispatch.jobs.inputs.formats.WholeFiles;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.scenario.Scenario;

/**
 * Brings what was learnt of demand up to the time of a request, with its recent trips. Threads may
 * share one.
 */
final class LiveDemand {
  private final CityModel model;
  private final Settings settings;
  private final Storage storage;
  private final DayTypes dayTypes;
  private final boolean showsPastDays;

  /** Empty unless the build has a forecaster, and the policy looks at demand. */
  private final Optional<Demand> forecasterHistory;

  private @Nullable LiveForecaster forecaster;

  LiveDemand(Scenario scenario, Policy policy, Storage storage, DayTypes dayTypes) {
    this.storage = storage;
    this.dayTypes = dayTypes;
    model = scenario.learnt();
    settings = scenario.settings();
    showsPastDays = policy.needs().contains(Policy.Need.PAST_DAYS);
    forecasterHistory = scenario.history().filter(past -> isForecast(policy, settings));
  }

  /** Whether recent trips would feed a forecaster, which needs the past days. */
  static boolean isForecast(Policy policy, Settings settings) {
    return policy.needs().contains(Policy.Need.DEMAND)
        && !settings.get(BuildKeys.FORECAST_MODEL).equals(Forecasters.MEAN);
  }

  CityModel at(PlanRequest request, Day day, int slot, Consumer<String> warnings)
      throws IOException {
    if (request.recent().isEmpty()) {
      return showsPastDays ? dated(day, slot) : dated(day, slot).withoutPastDays();
    }
    RecentTrips recent = counter(request.time().zoned(), day);
    WholeFiles.read(storage, request.recent(), ReadOptions.of(settings), recent, warnings);
    if (!recent.reachesNow()) {
      warnings.accept(
          "The recent trips do not cover the whole slot before this one, so its demand is taken as"
              + " usual; give at least the last "
              + 2 * model.city().slots().minutes()
              + " minutes.");
    }
    return with(recent, day, slot);
  }

  /** What counts the trips before some time. */
  RecentTrips counter(ZonedDateTime now, Day day) {
    Profiles profiles = model.demand().profiles();
    return new RecentTrips(
        model.city(),
        BuildKeys.byZone(settings),
        now,
        date ->
            profiles.byType().getOrDefault(dayTypes.of(date), profiles.of(day.type())).pickups());
  }

  private CityModel dated(Day day, int slot) {
    // Fails with a clear message for a type of day of which nothing was learnt.
    model.demand().sets().find(new Window(day.type(), slot), SetKind.NOMINAL);
    return model.around(day.date(), dayTypes);
  }

  CityModel with(RecentTrips recent, Day day, int slot) {
    return dated(day, slot)
        .with(
            recent,
            day,
            slot,
            forecasterHistory.flatMap(past -> forecaster(past).forecast(recent, day.date(), slot)));
  }

  /** Fitted at the first need, since that takes time and the forecaster's jar. */
  private synchronized LiveForecaster forecaster(Demand past) {
    if (forecaster == null) {
      forecaster =
          new LiveForecaster(
              Forecasters.named(settings.get(BuildKeys.FORECAST_MODEL)).orElseThrow(),
              model.city(),
              model.demand().days(),
              past,
              model.horizons().length(),
              settings.get(BuildKeys.SEED),
              settings);
    }
    return forecaster;
  }
}
