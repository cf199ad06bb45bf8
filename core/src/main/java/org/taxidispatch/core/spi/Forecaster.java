package org.taxidispatch.core.spi;

import org.taxidispatch.core.PublicApi;

/**
 * A way to forecast demand. It models the departures from the weekly profile that {@link History}
 * holds. Once it is listed in {@code META-INF/services/org.taxidispatch.core.spi.Forecaster},
 * {@code forecast.model} takes its name.
 */
@PublicApi
public interface Forecaster extends Extension {
  /** A model with its weights fixed. Several threads call it at once. */
  @FunctionalInterface
  interface Fitted {
    /**
     * The departures of pickups from their profile, by lead and region, for {@link
     * Training#horizon} steps from this one on. It must read only the departures of earlier steps,
     * or its scores mean nothing.
     */
    double[][] predict(int step);
  }

  /** Learns a model. A build calls this several times, with more and more of the history. */
  Fitted fit(Training training);
}
