package org.taxidispatch.core.evaluation;

import java.io.Serializable;
import java.time.LocalDate;

/**
 * One policy's decision and what came of it.
 *
 * @param moves origin id, destination id, vehicles and seats, for one pair after another
 * @param gap NaN if no engine was used
 */
public record Outcome(
    String policy,
    LocalDate date,
    int slot,
    Score score,
    double promisedCost,
    double gap,
    double solveMillis,
    String engine,
    boolean fallback,
    double slackSeats,
    int[] moves)
    implements Serializable {
  /** Whether cost stayed under the promise, up to rounding; NaN if there was none. */
  public double kept() {
    if (Double.isNaN(promisedCost)) {
      return Double.NaN;
    }
    return score.cost() <= promisedCost * (1 + 1e-12) ? 1 : 0;
  }

  public double cost() {
    return score.cost();
  }

  public double moveKm() {
    return score.moveKm();
  }

  public double ratioError() {
    return score.ratioError();
  }
}
