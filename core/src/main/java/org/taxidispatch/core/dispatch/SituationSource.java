package org.taxidispatch.core.dispatch;

import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.spi.Situation;
import org.taxidispatch.core.spi.Taxis;

/**
 * Adds what was learnt of the city to the state of the fleet, which makes all that a policy sees.
 */
@FunctionalInterface
public interface SituationSource {
  Situation at(Day day, int secondOfDay, FleetState fleet, Taxis taxis);
}
