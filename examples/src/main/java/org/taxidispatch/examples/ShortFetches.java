package org.taxidispatch.examples;

import org.taxidispatch.core.spi.Matcher;
import org.taxidispatch.core.spi.Round;

/** Takes the soonest vehicle only if it is near, unless the rider has waited long already. */
public final class ShortFetches implements Matcher {
  @Override
  public String name() {
    return "short-fetches";
  }

  @Override
  public void match(Round round) {
    for (Round.Rider rider : round.riders()) {
      boolean urgent = round.second() - rider.requestSecond() >= 60;
      round
          .earliest(rider)
          .filter(offer -> urgent || offer.pickupInSeconds() <= 120)
          .ifPresent(round::assign);
    }
  }
}
