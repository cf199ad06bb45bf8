package org.taxidispatch.solver;

import org.taxidispatch.core.model.Roads;
import org.taxidispatch.core.policy.Decision;
import org.taxidispatch.core.policy.Outlook;
import org.taxidispatch.core.policy.Policy;
import org.taxidispatch.core.policy.Situation;

/** Spreads each region's vehicles over the regions in reach, in proportion to the next pickups. */
final class FollowDemand implements Policy {
  @Override
  public Decision decide(Situation situation) {
    double[] pickups = situation.outlook().pickups(Outlook.Level.MEAN, 0, 30);
    Roads roads = situation.horizon().roads().get(0);
    double[][] proportions = new double[pickups.length][pickups.length];
    for (int from = 0; from < pickups.length; from++) {
      for (int to = 0; to < pickups.length; to++) {
        proportions[from][to] = roads.allows(from, to) ? pickups[to] : 0;
      }
    }
    return Decision.moving(situation, proportions);
  }
}
