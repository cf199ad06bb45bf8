package org.taxidispatch.core.policy;

import java.io.Serializable;
import java.util.List;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.forecast.Forecasts;
import org.taxidispatch.core.forecast.Profiles;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.model.Horizon;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Spots;

/**
 * What {@code build} learnt. It gives a policy only the part that is known when a decision is due.
 *
 * @param residualSets used instead of the plain sets wherever there is a forecast
 */
public record Knowledge(
    City city,
    Days days,
    DemandTensor pickups,
    Profiles profiles,
    Horizons horizons,
    SetCatalog sets,
    Forecasts forecasts,
    SetCatalog residualSets,
    FleetMix mix,
    List<Event> events,
    Spots spots)
    implements Serializable {
  /** What a policy is told of demand. */
  public enum Sight {
    FORECAST,
    /** Every set is moved onto the demand that came. No real policy has this; it is a reference. */
    TRUE_DEMAND
  }

  public Situation situation(Day day, int secondOfDay, FleetState fleet, Taxis taxis, Sight sight) {
    int slot = secondOfDay / city.slots().seconds();
    Horizon horizon =
        horizons.from(
            new Window(day.type(), slot),
            days.byDate().getOrDefault(day.date().plusDays(1), day).type());
    return new Situation(
        city.at(slot).regions(),
        fleet,
        taxis,
        mix,
        horizon,
        new StoredOutlook(this, day, secondOfDay, sight));
  }
}
