package org.taxidispatch.core.dispatch.pooling;

import java.util.List;
import org.taxidispatch.core.settings.SettingValues;

/**
 * One round of matching with shared rides. The vehicles get their new itineraries when it is over.
 */
public interface PoolRound {
  SettingValues settings();

  /** The parties without a vehicle, oldest first. */
  List<Passenger> waiting();

  /** The numbers of the vehicles that have yet to pick somebody up. */
  int[] fetching();

  /** The numbers of up to so many vehicles that might reach a party in time, nearest first. */
  int[] nearest(Passenger rider, int most);

  Itinerary itinerary(int vehicle);

  /** Puts it in the place of its vehicle's itinerary. */
  void replace(Itinerary itinerary);
}
