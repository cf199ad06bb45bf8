package org.taxidispatch.core.learnt;

import java.io.Serializable;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.model.FleetMix;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;

/**
 * What {@code build} learnt. It gives a policy only the part that is known when a decision is due.
 */
public record CityModel(
    City city, DemandModel demand, Horizons horizons, FleetMix mix, Landmarks landmarks)
    implements Serializable {
  public Situation situation(Day day, int secondOfDay, FleetState fleet, Taxis taxis, Sight sight) {
    int slot = secondOfDay / city.slots().seconds();
    Day next = demand.days().byDate().getOrDefault(day.date().plusDays(1), day);
    Horizon horizon = horizons.from(new Window(day.type(), slot), next.type());
    return new Situation(
        city.at(slot).regions(),
        fleet,
        taxis,
        mix,
        horizon,
        new StoredOutlook(this, day, secondOfDay, sight));
  }
}
