package org.taxidispatch.jobs.evaluate;

import java.io.IOException;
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
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.PolicyKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.store.SideFiles;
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
            settings.get(PolicyKeys.PRICE),
            settings.get(PolicyKeys.SHORTFALL_MINUTES),
            settings.get(PolicyKeys.LOOK_AHEAD),
            settings.get(PolicyKeys.SHORTFALL_STEPS),
            settings.get(PolicyKeys.STOCK_SHARE),
            settings.get(PolicyKeys.STOCK_SPREAD),
            settings.get(PolicyKeys.GAP_WEIGHT));
    RecedingHorizon.Options rhc =
        new RecedingHorizon.Options(
            settings.get(PolicyKeys.RHC_MINUTES),
            settings.get(PolicyKeys.RHC_STEPS),
            settings.get(PolicyKeys.RHC_KM_WEIGHT),
            settings.get(PolicyKeys.RHC_MAX_IDLE),
            new Places(storage, settings, city).stations());
    SeatBalancing.Options hierarchy =
        new SeatBalancing.Options(
            settings.get(PolicyKeys.UPPER_SLOTS),
            settings.get(PolicyKeys.BAND),
            settings.get(PolicyKeys.SLACK_PRICE),
            settings.get(PolicyKeys.TRANSITION_WIDTH));
    return new Dispatcher(
        new PolicyOptions(
            settings.get(PolicyKeys.ALPHA),
            settings.get(PolicyKeys.BETA),
            settings.get(PolicyKeys.PROMISE).orElse(1 - settings.get(BuildKeys.EPSILON)),
            shortfall,
            rhc,
            hierarchy),
        settings.get(PolicyKeys.ENGINE),
        settings.get(PolicyKeys.GAP));
  }

  public Solvers solvers() {
    return Engines.all(engineName, gap);
  }

  /**
   * Names all that decisions depend on: the built tables, the settings, and what their files hold.
   */
  public static Signature signature(Job job, Stage stage, Map<String, String> settings)
      throws IOException {
    return new Signature(
        stage,
        job.draft().snapshot().stage(Stage.BUILD).fact("signature"),
        settings,
        new SideFiles(job.storage())
            .digests(
                job.settings(),
                List.of(PolicyKeys.EVENTS_FILE, PolicyKeys.STATIONS_FILE, PolicyKeys.MATRIX_FILE)));
  }
}
