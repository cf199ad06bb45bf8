package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.taxidispatch.core.foundations.model.Transition;
import org.taxidispatch.core.learning.bootstrap.SetCatalog;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.forecast.Forecasts;
import org.taxidispatch.core.learning.learnt.DemandModel;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.spark.Heap;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.SetRow;
import org.taxidispatch.jobs.store.tables.TransitionRow;

/** Reads what a build learnt, for the windows that start in some slots. */
public final class ModelReader {

  // A sweep makes many models from one build, and they share the largest part.
  private List<Object> lastAsked = List.of();
  private Map<Window, Transition> lastTransitions = Map.of();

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

  /**
   * What was learnt of demand.
   *
   * @param pastPickups if there are none, the forecasts are not read either, which is much quicker
   * @param onDemand whether each task reads the covariances that it needs; if not, the model
   *     outlives the run's files
   */
  public static DemandModel demand(
      Snapshot snapshot,
      City city,
      Days days,
      int[] slots,
      Optional<DemandTensor> pastPickups,
      boolean onDemand)
      throws IOException {
    Forecasts forecasts =
        pastPickups.isPresent() ? ForecastRows.readForecasts(snapshot, city) : Forecasts.none();
    return new DemandModel(
        days,
        pastPickups.orElseGet(() -> new DemandTensor(new TreeMap<>(), city.slots())),
        ForecastRows.readProfiles(snapshot, city),
        sets(snapshot, SetRow.PLAIN, slots, onDemand),
        forecasts,
        forecasts.byDate().isEmpty()
            ? SetCatalog.of(List.of())
            : sets(snapshot, SetRow.RESIDUAL, slots, onDemand));
  }

  private static SetCatalog sets(
      Snapshot snapshot, Table<SetRow> table, int[] slots, boolean onDemand) throws IOException {
    return onDemand
        ? SetRows.readOnDemand(snapshot, table, slots)
        : SetRows.readCompact(snapshot, table, slots);
  }
}
