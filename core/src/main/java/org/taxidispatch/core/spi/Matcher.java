package org.taxidispatch.core.spi;

import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.settings.SettingValues;

/**
 * A rule by which waiting riders get vehicles in a replay. Once it is listed in {@code
 * META-INF/services/org.taxidispatch.core.spi.Matcher}, its name works in {@code replay.matching}.
 * Each replay of a day has an instance of its own, which one thread uses.
 */
@PublicApi
public interface Matcher extends Extension {
  /** Gives vehicles to some of a round's riders. The rest wait for the next round, or give up. */
  void match(Round round);

  /**
   * Busy vehicles take part in a round if they will be free within this time. By default none do.
   */
  default double freeWithinSeconds(SettingValues settings) {
    return 0;
  }

  /**
   * Whether riders who have a vehicle, and are not yet on board, take part again. If so, a vehicle
   * takes one rider in a round, and a rider whose vehicle goes to somebody else must get another.
   */
  default boolean revises() {
    return false;
  }
}
