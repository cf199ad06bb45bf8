package org.taxidispatch.core.policy;

import java.io.Serializable;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.Demand;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.regions.City;

/**
 * What {@code build} learnt. It gives a policy only the part that is known when a decision is due.
 */
public record Knowledge(City city, Days days, Demand demand, Horizons horizons, SetCatalog sets)
    implements Serializable {
  public Situation situation(Day day, int slot, FleetState fleet) {
    Window window = new Window(day.type(), slot);
    return new Situation(
        fleet,
        horizons.from(window, days.byDate().getOrDefault(day.date().plusDays(1), day).type()),
        kind -> sets.find(window, kind).set());
  }
}
