package org.taxidispatch.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.foundations.model.Transition;
import org.taxidispatch.core.learning.bootstrap.SetCatalog;
import org.taxidispatch.core.learning.bootstrap.SetEstimate;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.demand.DayDemand;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.forecast.Forecasts;
import org.taxidispatch.core.learning.forecast.Profiles;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.core.learning.learnt.DemandEvent;
import org.taxidispatch.core.learning.learnt.DemandModel;
import org.taxidispatch.core.learning.learnt.Horizons;
import org.taxidispatch.core.learning.learnt.KnownPlaces;
import org.taxidispatch.core.learning.learnt.Station;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.HourlyFactors;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.regions.RegionPoints;
import org.taxidispatch.core.regions.RegionRasters;
import org.taxidispatch.core.settings.MoveLimit;
import org.taxidispatch.core.spi.SetKind;

/**
 * Builds what might have been learnt of the town. Every window has two slots, with mean pickups of
 * (6, 0, 30) and then (12, 0, 60), a box from half of those to twice, and variances of 4.
 */
public final class TownModel {
  public final Days days = Days.of(List.of(Town.DAY));
  public final DemandTensor pickups = new DemandTensor(new TreeMap<>(), Town.SLOTS);
  public final Forecasts forecasts = Forecasts.none();
  public final List<DemandEvent> events = new ArrayList<>();
  public final List<Station> stations = new ArrayList<>();
  public final Map<Window, Transition> transitions = new HashMap<>();
  public City city = Town.CITY;

  /** Residuals have a mean of 0, and run from −1 to 2. */
  public CityModel build(Integer... seats) {
    double[] mean = {6, 0, 30, 12, 0, 60};
    SetCatalog plain = sets(mean, Vectors.scaled(0.5, mean), Vectors.scaled(2, mean));
    SetCatalog residual =
        sets(new double[6], new double[] {-1, -1, -1, -1, -1, -1}, new double[] {2, 2, 2, 2, 2, 2});
    for (int slot = 0; slot < 24; slot++) {
      transitions.putIfAbsent(new Window("weekday", slot), Town.STANDING);
    }
    Profiles profiles =
        new Profiles(
            Map.of("weekday", new DayDemand(Town.allDay(6, 0, 30), Town.allDay(27, 9, 0))));
    return new CityModel(
        city,
        new DemandModel(days, pickups, profiles, plain, forecasts, residual),
        new Horizons(city, transitions, 2, new MoveLimit(4, false), Region::distancesKm),
        new FleetMix(List.of(seats)),
        new KnownPlaces(
            events, stations, new RegionPoints(Town.FRAME), new RegionRasters(Town.FRAME, city)),
        Town.TRAVEL,
        HourlyFactors.NEUTRAL);
  }

  private static SetCatalog sets(double[] mean, double[] lower, double[] upper) {
    double[] covariance = new double[36];
    for (int i = 0; i < 6; i++) {
      covariance[7 * i] = 4;
    }
    List<SetEstimate> sets = new ArrayList<>();
    for (int slot = 0; slot < 24; slot++) {
      for (SetKind kind : List.of(SetKind.NOMINAL, SetKind.BOX, SetKind.SOC)) {
        sets.add(
            new SetEstimate(
                kind,
                new Window("weekday", slot),
                new SetEstimate.Basis(10, false, 0.25),
                new int[] {3, 3},
                mean,
                new SetEstimate.Spread(0, 0, 0, covariance),
                new SetEstimate.Ranges(lower, upper, new double[0])));
      }
    }
    return SetCatalog.of(sets);
  }
}
