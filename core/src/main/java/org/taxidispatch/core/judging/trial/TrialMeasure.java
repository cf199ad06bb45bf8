package org.taxidispatch.core.judging.trial;

import java.util.Locale;
import org.taxidispatch.core.simulation.DayResult;

/** What a trial compares. Each is one total over another. */
public enum TrialMeasure {
  /** The mean wait of all who asked, where a lost rider counts as twice the patience. */
  DELAY_S,
  MEAN_WAIT_S,
  LOST_SHARE,
  /** The mean time on board, which sharing lengthens. */
  MEAN_RIDE_S,
  EMPTY_KM_PER_RIDE,
  RIDES_PER_HOUR;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double of(Totals totals, double patienceSeconds) {
    return numerator(totals, patienceSeconds) / denominator(totals);
  }

  double numerator(Totals totals, double patienceSeconds) {
    return switch (this) {
      case DELAY_S ->
          totals.waitSeconds() + totals.lost() * DayResult.delaySeconds(0, 0, 1, patienceSeconds);
      case MEAN_WAIT_S -> totals.waitSeconds();
      case LOST_SHARE -> totals.lost();
      case MEAN_RIDE_S -> totals.rideSeconds();
      case EMPTY_KM_PER_RIDE -> totals.emptyKm();
      case RIDES_PER_HOUR -> totals.rides();
    };
  }

  double denominator(Totals totals) {
    return switch (this) {
      case DELAY_S, LOST_SHARE -> totals.served() + totals.lost();
      case MEAN_WAIT_S, MEAN_RIDE_S -> totals.served();
      case EMPTY_KM_PER_RIDE -> totals.rides();
      case RIDES_PER_HOUR -> totals.seconds() / 3600;
    };
  }
}
