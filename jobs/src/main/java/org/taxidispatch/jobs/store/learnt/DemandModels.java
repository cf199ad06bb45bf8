package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.forecast.Forecasts;
import org.taxidispatch.core.learnt.DemandModel;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.SetRow;

/** Reads what a build learnt of demand, with the sets of the windows that start in some slots. */
public final class DemandModels {
  private DemandModels() {}

  /** Without the past days' demand and forecasts it is much quicker. */
  public static DemandModel read(Snapshot snapshot, City city, int[] slots, boolean withPastDays)
      throws IOException {
    DemandTensor pickups =
        withPastDays
            ? TensorRows.readDemand(snapshot, city).pickups()
            : new DemandTensor(new TreeMap<>(), city.slots());
    Forecasts forecasts =
        withPastDays ? ForecastRows.readForecasts(snapshot, city) : Forecasts.none();
    SetCatalog residuals =
        forecasts.byDate().isEmpty()
            ? SetCatalog.of(List.of())
            : SetRows.read(snapshot, SetRow.RESIDUAL, slots);
    return new DemandModel(
        DayRows.read(snapshot),
        pickups,
        ForecastRows.readProfiles(snapshot, city),
        SetRows.read(snapshot, SetRow.PLAIN, slots),
        forecasts,
        residuals);
  }
}
