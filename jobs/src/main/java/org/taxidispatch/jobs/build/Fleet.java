package org.taxidispatch.jobs.build;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.fleet.Movements;
import org.taxidispatch.core.model.Transition;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.tables.TensorRows;
import org.taxidispatch.jobs.tables.TransitionRows;

/** The fleet's history and the transitions that were learnt, by either method. */
record Fleet(String method, FleetHistory history, Map<Window, Transition> transitions) {
  static Fleet of(
      String method,
      City city,
      FleetHistory history,
      FleetReading<?> reading,
      BiFunction<Window, Movements, Transition> learn) {
    Map<Window, Transition> transitions = new LinkedHashMap<>();
    reading
        .byType()
        .forEach(
            (type, movements) ->
                IntStream.range(0, city.slots().perDay())
                    .mapToObj(slot -> new Window(type, slot))
                    .forEach(window -> transitions.put(window, learn.apply(window, movements))));
    return new Fleet(method, history, transitions);
  }

  void write(Draft draft, City city) throws IOException {
    draft.write(
        BuildTables.FLEET_STATE, rows -> TensorRows.writeFleet(rows, city, history, method));
    TransitionRows.write(draft, city, transitions, method);
  }
}
