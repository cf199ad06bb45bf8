package org.taxidispatch.core.foundations.sets;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.Vectors;

/** The demands within some bounds, and within a radius of a mean under Σ + ridge·I. */
final class CutEllipsoid {
  private static final int MAX_ROUNDS = 200;
  private static final double TOLERANCE = 1e-11;

  private final double[] mean;
  private final Covariance covariance;
  private final double ridge;
  private final double radius;
  private final double[] lower;
  private final double[] upper;

  /** The point of the box that is nearest to the mean, and its distance in deviations. */
  private final double[] centre;

  private final double centreDistance;

  /** The ridge must be above zero. An upper bound may be infinite. */
  CutEllipsoid(
      double[] mean,
      Covariance covariance,
      double ridge,
      double radius,
      double[] lower,
      double[] upper) {
    this.mean = mean;
    this.covariance = covariance;
    this.ridge = ridge;
    this.radius = radius;
    this.lower = lower;
    this.upper = upper;
    BoundedShift.Result nearest = new BoundedShift(mean, covariance, lower, upper).shift(1, ridge);
    centre = nearest.point();
    centreDistance = deviation(nearest);
  }

  boolean isEmpty() {
    return !(centreDistance <= radius * (1 + TOLERANCE));
  }

  WorstCase worstCase(double[] weights) {
    return worstCases().apply(weights);
  }

  /**
   * Each starts with the last one's active bounds, which are most of the work where demand is thin.
   */
  Function<double[], WorstCase> worstCases() {
    BoundedShift shift = new BoundedShift(mean, covariance, lower, upper);
    return weights -> search(shift, weights);
  }

  /** Searches for the scale at which the bounded shift reaches the ellipsoid's surface. */
  private WorstCase search(BoundedShift shift, double[] weights) {
    if (radius <= centreDistance) {
      return WorstCase.at(centre, weights);
    }
    shift.turnTo(weights);
    double scale =
        radius / Math.sqrt(shift.weightsVariance() + ridge * Vectors.dot(weights, weights));
    ScaleSearch search = new ScaleSearch(radius, centreDistance);
    double[] best = centre;
    double value = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      BoundedShift.Result result = shift.shift(scale, scale * ridge);
      double distance = scale * deviation(result);
      value = Math.min(value, result.linearValue() + radius * deviation(result));
      // If the point lies outside the set, it is pulled back toward the centre until it is inside.
      double kept =
          distance <= radius ? 1 : (radius - centreDistance) / (distance - centreDistance);
      double[] member = Vectors.scaled(kept, result.point());
      Vectors.addScaled(member, 1 - kept, centre);
      if (Vectors.dot(member, weights) > Vectors.dot(best, weights)) {
        best = member;
      }
      double next = search.next(scale, distance);
      if (value - Vectors.dot(best, weights) <= TOLERANCE * value
          || Math.abs(next - scale) <= TOLERANCE * scale) {
        break;
      }
      scale = next;
    }
    return new WorstCase(best, value);
  }

  /** The most that any one entry can be. */
  double ceiling() {
    return IntStream.range(0, mean.length)
        .mapToDouble(
            i ->
                Math.min(
                    upper[i],
                    mean[i] + radius * Math.sqrt(Math.max(0, covariance.rows()[i][i]) + ridge)))
        .max()
        .orElse(0);
  }

  private double deviation(BoundedShift.Result result) {
    return Math.sqrt(result.variance() + ridge * result.length() * result.length());
  }

  /**
   * Finds the scale by the secant method inside a bracket. It works on squares, which are related
   * linearly while the same bounds are active.
   */
  private static final class ScaleSearch {
    private final double target;
    private double below;
    private double above = Double.POSITIVE_INFINITY;
    private double lastScale;
    private double lastDistance;

    ScaleSearch(double radius, double distanceAtZero) {
      target = radius * radius;
      lastDistance = distanceAtZero * distanceAtZero;
    }

    double next(double scale, double distance) {
      double squaredScale = scale * scale;
      double squaredDistance = distance * distance;
      if (squaredDistance < target) {
        below = squaredScale;
      } else {
        above = squaredScale;
      }
      double secant =
          squaredScale
              + (target - squaredDistance)
                  * (squaredScale - lastScale)
                  / (squaredDistance - lastDistance);
      lastScale = squaredScale;
      lastDistance = squaredDistance;
      double farthest = Math.min(above, 100 * squaredScale);
      return Math.sqrt(secant > below && secant < farthest ? secant : (below + farthest) / 2);
    }
  }
}
