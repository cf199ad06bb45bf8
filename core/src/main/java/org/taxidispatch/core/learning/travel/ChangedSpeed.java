package org.taxidispatch.core.learning.travel;

import java.util.Optional;
import java.util.OptionalDouble;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.regions.HourlyFactors;
import org.taxidispatch.core.regions.Point;

/**
 * A travel model whose speeds are multiplied by factors. A drive takes the factors of the regions
 * on the straight line between its ends, in the hour in which it starts. It keeps its route.
 */
public record ChangedSpeed(Travel inner, HourlyFactors speed, double mostFactor) implements Travel {
  private static final double STEP_KM = 0.25;
  private static final int MOST_STEPS = 16;

  /** The model itself if the factors change nothing. */
  public static Travel of(Travel inner, HourlyFactors speed) {
    return speed.isNeutral() ? inner : new ChangedSpeed(inner, speed, speed.most());
  }

  @Override
  public SpeedLimit speedLimit() {
    SpeedLimit limit = inner.speedLimit();
    return (place, from, until) -> mostFactor * limit.kmPerSecondTo(place, from, until);
  }

  @Override
  public double km(Point from, Point to) {
    return inner.km(from, to);
  }

  @Override
  public double seconds(Point from, Point to, double startSecond) {
    return timeFactor(from, to, startSecond) * inner.seconds(from, to, startSecond);
  }

  @Override
  public Place placeOf(Point point) {
    return inner.placeOf(point);
  }

  @Override
  public double secondsBetween(Place from, Place to, double startSecond) {
    return timeFactor(from.point(), to.point(), startSecond)
        * inner.secondsBetween(from, to, startSecond);
  }

  @Override
  public double kmPerSecond(double second) {
    return Vectors.max(speed.during(second)) * inner.kmPerSecond(second);
  }

  @Override
  public double topKmPerSecond() {
    return mostFactor * inner.topKmPerSecond();
  }

  @Override
  public double reachKm(Point to, double second, double withinSeconds) {
    return inner.reachKm(to, second, Math.max(1, mostFactor) * withinSeconds);
  }

  @Override
  public Course course(Point from, Point to, double startSecond) {
    return inner.course(from, to, startSecond).slowed(timeFactor(from, to, startSecond));
  }

  @Override
  public Point stopNear(Point place) {
    return inner.stopNear(place);
  }

  @Override
  public boolean reaches(Point place) {
    return inner.reaches(place);
  }

  @Override
  public Optional<RoadTravel> roads() {
    return inner.roads();
  }

  @Override
  public Travel on(String dayType) {
    return new ChangedSpeed(inner.on(dayType), speed, mostFactor);
  }

  @Override
  public OptionalDouble distanceSearchFactor() {
    return inner.distanceSearchFactor();
  }

  private double timeFactor(Point from, Point to, double second) {
    int steps = Math.min(MOST_STEPS, 1 + (int) (from.kmTo(to) / STEP_KM));
    double sum = 0;
    for (int step = 0; step < steps; step++) {
      sum += 1 / speed.at(from.toward(to, (step + 0.5) / steps), second);
    }
    return sum / steps;
  }
}
