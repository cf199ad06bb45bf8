package org.taxidispatch.core.spi;

import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.settings.SettingValues;

/**
 * What a forecaster learns from.
 *
 * @param history the whole series
 * @param end the first step that it must not learn from
 * @param horizon the number of steps in each forecast
 * @param seed the seed for any random draws
 * @param settings the run's settings, its own among them
 */
@PublicApi
public record Training(History history, int end, int horizon, long seed, SettingValues settings) {
  @Internal
  public Training {}
}
