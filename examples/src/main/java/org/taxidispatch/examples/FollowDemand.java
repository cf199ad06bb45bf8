package org.taxidispatch.examples;

import java.util.List;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.spi.Decider;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Outlook;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.spi.PolicySetup;
import org.taxidispatch.core.spi.Situation;

/** Spreads each region's vehicles over the regions in reach, in proportion to the next pickups. */
public final class FollowDemand implements Policy {
  private static final Setting<Integer> MINUTES =
      new Setting<>("follow.minutes", "30", "minutes", Values.whole(1, 120), "How far it looks.");

  @Override
  public String name() {
    return "follow";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(MINUTES);
  }

  @Override
  public Decider start(PolicySetup setup) {
    int minutes = setup.settings().get(MINUTES);
    return situation -> decide(situation, minutes);
  }

  private static Decision decide(Situation situation, int minutes) {
    double[] pickups = situation.outlook().pickups(Outlook.Level.MEAN, 0, minutes);
    double[][] proportions = new double[pickups.length][pickups.length];
    for (int from = 0; from < pickups.length; from++) {
      for (int to = 0; to < pickups.length; to++) {
        proportions[from][to] = situation.allowsMove(from, to) ? pickups[to] : 0;
      }
    }
    return Decision.spreading(situation, proportions);
  }
}
