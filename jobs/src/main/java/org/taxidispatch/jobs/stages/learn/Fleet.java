package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.fleet.Movements;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.learnt.TensorRows;
import org.taxidispatch.jobs.store.learnt.TransitionRows;
import org.taxidispatch.jobs.store.tables.FleetStateRow;

/** The fleet's history and the transitions that were learnt, by either method. */
record Fleet(String method, FleetHistory history, Map<Window, Transition> transitions) {
  static Fleet of(
      String method,
      City city,
      FleetHistory history,
      FleetReading<?> reading,
      BiFunction<Window, Movements, Transition> learn) {
    Map<Window, Transition> transitions = new LinkedHashMap<>();
    for (Map.Entry<String, Movements> type : reading.byType().entrySet()) {
      for (int slot = 0; slot < city.slots().perDay(); slot++) {
        Window window = new Window(type.getKey(), slot);
        transitions.put(window, learn.apply(window, type.getValue()));
      }
    }
    return new Fleet(method, history, transitions);
  }

  void write(Draft draft, City city) throws IOException {
    draft.write(FleetStateRow.TABLE, rows -> TensorRows.writeFleet(rows, city, history, method));
    TransitionRows.write(draft, city, transitions, method);
  }
}
