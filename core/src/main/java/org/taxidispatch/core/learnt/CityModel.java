package org.taxidispatch.core.learnt;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;
import java.util.TreeMap;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.demand.RecentTrips;
import org.taxidispatch.core.forecast.Forecasts;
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

  /**
   * The same with the latest trips, and with a forecast for one slot if there is one.
   *
   * @param day the present one, whose usual demand stands in for slots of which nothing is known
   */
  public CityModel with(RecentTrips recent, Day day, int slot, Optional<double[]> forecast) {
    DemandTensor pickups =
        recent.pickupsOver(demand.pickups(), date -> demand.profiles().of(day.type()).pickups());
    Forecasts forecasts = demand.forecasts().from(LocalDate.MIN);
    double[][] windows = new double[city.slots().perDay()][];
    forecast.ifPresent(window -> windows[slot] = window);
    forecasts.byDate().put(day.date(), windows);
    return new CityModel(
        city,
        new DemandModel(
            demand.days(),
            pickups,
            demand.profiles(),
            demand.sets(),
            forecasts,
            demand.residualSets()),
        horizons,
        mix,
        landmarks);
  }

  /** The same with nothing but the plain sets and the profiles. */
  public CityModel withoutPastDays() {
    return new CityModel(
        city,
        new DemandModel(
            demand.days(),
            new DemandTensor(new TreeMap<>(), city.slots()),
            demand.profiles(),
            demand.sets(),
            Forecasts.none(),
            demand.residualSets()),
        horizons,
        mix,
        landmarks);
  }
}
