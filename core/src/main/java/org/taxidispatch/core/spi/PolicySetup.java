package org.taxidispatch.core.spi;

import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.model.Solvers;
import org.taxidispatch.core.settings.SettingValues;

/**
 * What a policy is started with.
 *
 * @param settings the run's settings, its own among them
 */
@PublicApi
public record PolicySetup(SettingValues settings, @Internal Solvers solvers) {
  @Internal
  public PolicySetup {}
}
