package org.taxidispatch.jobs.evaluate;

import java.io.Serializable;
import java.util.List;
import org.taxidispatch.core.model.Engine;
import org.taxidispatch.core.policy.PolicyOptions;
import org.taxidispatch.jobs.settings.Keys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.solver.Engines;

/** The policies and the engine that the settings choose, in a form that travels to executors. */
public record Dispatcher(
    List<String> policies, PolicyOptions options, String engineName, double gap)
    implements Serializable {
  public static Dispatcher of(Settings settings, List<String> policies) {
    return new Dispatcher(
        policies,
        new PolicyOptions(
            settings.get(Keys.ALPHA), settings.get(Keys.BETA), settings.get(Keys.MAX_MOVE)),
        settings.get(Keys.ENGINE),
        settings.get(Keys.GAP));
  }

  public Engine engine() {
    return Engines.named(engineName, gap);
  }
}
