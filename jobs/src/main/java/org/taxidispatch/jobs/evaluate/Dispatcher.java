package org.taxidispatch.jobs.evaluate;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.model.Solvers;
import org.taxidispatch.core.policy.PolicyOptions;
import org.taxidispatch.core.policy.RecedingHorizon;
import org.taxidispatch.core.policy.SeatBalancing;
import org.taxidispatch.core.policy.Shortfall;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.Keys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.solver.Engines;

/**
 * The policies' options and solvers as the settings choose them, in a form that travels to
 * executors.
 */
public record Dispatcher(PolicyOptions options, String engineName, double gap)
    implements Serializable {
  public static Dispatcher of(Storage storage, Settings settings, City city) {
    Shortfall.Options shortfall =
        new Shortfall.Options(
            settings.get(Keys.PRICE),
            settings.get(Keys.SHORTFALL_MINUTES),
            settings.get(Keys.LOOK_AHEAD),
            settings.get(Keys.SHORTFALL_STEPS),
            settings.get(Keys.STOCK_SHARE),
            settings.get(Keys.STOCK_SPREAD),
            settings.get(Keys.GAP_WEIGHT));
    RecedingHorizon.Options rhc =
        new RecedingHorizon.Options(
            settings.get(Keys.RHC_MINUTES),
            settings.get(Keys.RHC_STEPS),
            settings.get(Keys.RHC_KM_WEIGHT),
            settings.get(Keys.RHC_MAX_IDLE),
            new Places(storage, settings, city).stations());
    SeatBalancing.Options hierarchy =
        new SeatBalancing.Options(
            settings.get(Keys.UPPER_SLOTS),
            settings.get(Keys.BAND),
            settings.get(Keys.SLACK_PRICE),
            settings.get(Keys.TRANSITION_WIDTH));
    return new Dispatcher(
        new PolicyOptions(
            settings.get(Keys.ALPHA),
            settings.get(Keys.BETA),
            settings.get(Keys.PROMISE).orElse(1 - settings.get(Keys.EPSILON)),
            shortfall,
            rhc,
            hierarchy),
        settings.get(Keys.ENGINE),
        settings.get(Keys.GAP));
  }

  public Solvers solvers() {
    return Engines.all(engineName, gap);
  }

  /**
   * Names all that decisions depend on: the built tables, the settings, and what their files hold.
   */
  public static Signature signature(Job job, Stage stage, Map<String, String> settings) {
    return new Signature(
        stage,
        job.draft().snapshot().stage(Stage.BUILD).fact("signature"),
        settings,
        Signature.ofFiles(
            job.storage(),
            job.settings(),
            List.of(Keys.EVENTS_FILE, Keys.STATIONS_FILE, Keys.MATRIX_FILE)));
  }
}
