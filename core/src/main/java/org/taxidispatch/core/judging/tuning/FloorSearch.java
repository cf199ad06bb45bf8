package org.taxidispatch.core.judging.tuning;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * Searches for the weights on the regions' demand with which each has some share of its riders
 * picked up in time.
 */
public final class FloorSearch {
  /** A region with fewer requests in all the days tells nothing. */
  public static final int LEAST_REQUESTS = 20;

  private static final double MOST_WEIGHT = 30;

  // A round changes a weight by a factor between these, since a few days' shares are noisy.
  private static final double LEAST_STEP = 0.7;
  private static final double MOST_STEP = 2.5;

  private final double floor;

  /** From 1 up, before they are scaled. */
  private final double[] raised;

  private List<Double> next;
  private List<Double> best;
  private double leastShortfall = Double.POSITIVE_INFINITY;

  /** One region's riders over some days. */
  public record Riders(int requests, int inTime) {
    public double inTimeShare() {
      return (double) inTime / requests;
    }
  }

  public FloorSearch(double floor, int regions) {
    this.floor = floor;
    raised = Vectors.filled(regions, 1);
    next = Collections.nCopies(regions, 1.0);
    best = next;
  }

  /** The weights to try next. */
  public List<Double> next() {
    return next;
  }

  /** Takes in what came of them. */
  public void add(List<Riders> regions) {
    double[] requests = regions.stream().mapToDouble(Riders::requests).toArray();
    double cityShare = regions.stream().mapToDouble(Riders::inTime).sum() / Vectors.sum(requests);
    // Weights only shift vehicles, so they can at best bring a region up to the city.
    double lateShare = 1 - Math.min(floor, cityShare);
    double shortfall = 0;
    for (int region = 0; region < raised.length; region++) {
      Riders riders = regions.get(region);
      if (riders.requests >= LEAST_REQUESTS) {
        shortfall += Math.pow(Math.max(0, floor - riders.inTimeShare()), 2);
        double step =
            Math.max(LEAST_STEP, Math.min(MOST_STEP, (1 - riders.inTimeShare()) / lateShare));
        raised[region] = Math.max(1, Math.min(MOST_WEIGHT, raised[region] * step));
      }
    }

    if (shortfall < leastShortfall) {
      leastShortfall = shortfall;
      best = next;
    }
    // The city's demand stays as it is, or a policy would see a shortage everywhere.
    double scale =
        Vectors.sum(requests) == 0 ? 1 : Vectors.sum(requests) / Vectors.dot(requests, raised);
    next = Arrays.stream(raised).mapToObj(weight -> scale * weight).toList();
  }

  public boolean isMet() {
    return leastShortfall == 0;
  }

  /** The weights that came nearest to the floor. */
  public List<Double> best() {
    return best;
  }
}
