package org.taxidispatch.core.forecast;

/**
 * A way to forecast demand. It models the departures from a weekly profile that {@link History}
 * holds.
 */
public interface Forecaster {
  /** A model with its weights fixed. One instance may serve many threads. */
  interface Fitted {
    /** Departures by lead and region from this step on. It reads only steps before this one. */
    double[][] predict(int step);
  }

  String name();

  /** Learns from the steps before {@code end}. */
  Fitted fit(History history, int end, int horizon, long seed);
}
