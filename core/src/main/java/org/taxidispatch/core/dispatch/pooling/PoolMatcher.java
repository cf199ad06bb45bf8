package org.taxidispatch.core.dispatch.pooling;

import java.util.List;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.core.settings.Values;

/**
 * Chooses for the whole round. It weighs riders' delays and the policy's value of where a vehicle
 * ends, and improves the itineraries by moving and swapping riders.
 */
public final class PoolMatcher extends InsertionMatcher {
  static final Setting<Double> DELAY_WEIGHT =
      new Setting<>(
          "pool.delay-weight",
          "0.33",
          "s per s",
          Values.number(0, 100),
          "The driving that `pool` accepts to save a rider a second. More gives shorter waits and"
              + " detours, for more km.");

  @Override
  public String name() {
    return "pool";
  }

  @Override
  public boolean usesVehicleValue() {
    return true;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(MAX_DETOUR, MAX_DELAY, CANDIDATES, DELAY_WEIGHT);
  }

  @Override
  public double delayWeight(SettingValues settings) {
    return settings.get(DELAY_WEIGHT);
  }

  @Override
  public void share(PoolRound round) {
    new RoundSearch(round, round.settings().get(CANDIDATES)).run();
  }
}
