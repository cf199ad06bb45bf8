package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.forecast.Forecasts;
import org.taxidispatch.core.learnt.DemandModel;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.spark.Heap;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.SetRow;
import org.taxidispatch.jobs.store.tables.TransitionRow;

/** Reads what a build learnt, for the windows that start in some slots. */
public final class ModelReader {
  private final boolean onDemand;

  // A sweep makes many models from one build, and they share the largest part.
  private List<Object> lastAsked = List.of();
  private Map<Window, Transition> lastTransitions = Map.of();

  private ModelReader(boolean onDemand) {
    this.onDemand = onDemand;
  }

  /** For a model that may outlive the run's files. */
  public static ModelReader whole() {
    return new ModelReader(false);
  }

  /** For a stage's tasks, which read the covariances that they need themselves. */
  public static ModelReader onDemand() {
    return new ModelReader(true);
  }

  public Map<Window, Transition> transitions(Snapshot snapshot, City city, int[] slots, int horizon)
      throws IOException {
    List<Object> asked =
        List.of(snapshot.filesOf(TransitionRow.TABLE), Arrays.toString(slots), horizon);
    if (!asked.equals(lastAsked)) {
      int perDay = city.slots().perDay();
      Heap.ofDriver()
          .require(
              city.transitionBytes()
                  * DayRows.read(snapshot).trainingTypes().size()
                  * Math.min(perDay, slots.length + horizon - 1)
                  / perDay,
              "Planning for " + city.at(0).size() + " regions");
      lastTransitions = TransitionRows.read(snapshot, city, slots, horizon);
      lastAsked = asked;
    }
    return lastTransitions;
  }

  /** Without the past days' demand and forecasts it is much quicker. */
  public DemandModel demand(Snapshot snapshot, City city, int[] slots, boolean withPastDays)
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
            : sets(snapshot, SetRow.RESIDUAL, slots);
    return new DemandModel(
        DayRows.read(snapshot),
        pickups,
        ForecastRows.readProfiles(snapshot, city),
        sets(snapshot, SetRow.PLAIN, slots),
        forecasts,
        residuals);
  }

  private SetCatalog sets(Snapshot snapshot, Table<SetRow> table, int[] slots) throws IOException {
    return onDemand
        ? SetRows.readOnDemand(snapshot, table, slots)
        : SetRows.read(snapshot, table, slots);
  }
}
