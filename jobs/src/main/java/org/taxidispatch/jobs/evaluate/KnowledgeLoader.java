package org.taxidispatch.jobs.evaluate;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.forecast.Forecasts;
import org.taxidispatch.core.policy.FleetMix;
import org.taxidispatch.core.policy.Horizons;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.Spots;
import org.taxidispatch.jobs.build.Schemes;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.PolicyKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.tables.DayRows;
import org.taxidispatch.jobs.tables.ForecastTables;
import org.taxidispatch.jobs.tables.RegionRows;
import org.taxidispatch.jobs.tables.SetRows;
import org.taxidispatch.jobs.tables.TensorRows;
import org.taxidispatch.jobs.tables.TransitionRows;

/** Reads what {@code build} learnt. */
public record KnowledgeLoader(Storage storage, Snapshot snapshot, Settings settings) {
  /** With the sets of the windows that start in some slots, and all past demand and forecasts. */
  public Knowledge withHistory(int[] slots) throws IOException {
    City city = RegionRows.read(snapshot);
    Forecasts forecasts = ForecastTables.readForecasts(snapshot, city);
    return load(city, slots, TensorRows.readDemand(snapshot, city).pickups(), forecasts);
  }

  /** With the sets alone, which is quick. */
  public Knowledge withoutHistory(int[] slots) throws IOException {
    City city = RegionRows.read(snapshot);
    return load(city, slots, new DemandTensor(new TreeMap<>(), city.slots()), Forecasts.none());
  }

  private Knowledge load(City city, int[] slots, DemandTensor pickups, Forecasts forecasts)
      throws IOException {
    Optional<TravelMatrix> matrix = TravelMatrix.read(storage, settings, city);
    Horizons horizons =
        new Horizons(
            city,
            TransitionRows.read(snapshot, city, slots, settings.get(BuildKeys.HORIZON)),
            settings.get(BuildKeys.HORIZON),
            settings.get(PolicyKeys.MAX_MOVE),
            regions -> matrix.map(TravelMatrix::km).orElseGet(() -> Region.distancesKm(regions)));
    SetCatalog residuals =
        forecasts.byDate().isEmpty()
            ? SetCatalog.of(List.of())
            : SetRows.read(snapshot, ForecastTables.RESIDUAL_SETS, slots);
    return new Knowledge(
        city,
        DayRows.read(snapshot),
        pickups,
        ForecastTables.readProfiles(snapshot, city),
        horizons,
        SetRows.read(snapshot, BuildTables.SETS, slots),
        forecasts,
        residuals,
        new FleetMix(settings.get(PolicyKeys.SEATS)),
        new Places(storage, settings, city).events(),
        new Spots(Schemes.frame(settings)));
  }

  public static List<Day> testDays(Days days) {
    List<Day> test = days.with(Day.Role.TEST);
    if (test.isEmpty()) {
      throw new InputException(
          "There are no test days, since the sets were built on every day; run `dispatch build`"
              + " with split.test-from inside the data.");
    }
    return test;
  }
}
