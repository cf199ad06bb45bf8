package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import java.util.Map;
import org.taxidispatch.core.dispatch.charging.Charging;
import org.taxidispatch.core.dispatch.matching.Matchers;
import org.taxidispatch.core.dispatch.pooling.InsertionMatcher;
import org.taxidispatch.core.settings.SettingValues;

/**
 * How the fleet is run.
 *
 * @param settings what the matcher is given; it must be serializable where a replay is
 * @param boardingSeconds at each pickup and each drop-off
 * @param compliance the share of orders to move that drivers follow
 */
public record Operations(
    String matcher,
    SettingValues settings,
    int boardingSeconds,
    double compliance,
    Charging charging)
    implements Serializable {

  /** The nearest vehicle comes, boarding takes no time, and every order is followed. */
  public static Operations plain() {
    return new Operations(Matchers.DEFAULT, SettingValues.of(Map.of()), 0, 1, Charging.NONE);
  }

  /** Whether the matcher gives each vehicle a list of stops. */
  public boolean sharesRides() {
    return Matchers.named(matcher) instanceof InsertionMatcher;
  }
}
