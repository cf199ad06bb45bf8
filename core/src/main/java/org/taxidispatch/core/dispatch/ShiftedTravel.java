package org.taxidispatch.core.dispatch;

import java.util.OptionalDouble;
import org.taxidispatch.core.learning.travel.Course;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;

/**
 * A travel model for an engine whose seconds no longer match the wall clock, since the clocks have
 * changed.
 */
record ShiftedTravel(Travel inner, int shiftSeconds) implements Travel {
  @Override
  public SpeedLimit speedLimit() {
    SpeedLimit limit = inner.speedLimit();
    return (place, from, until) ->
        limit.kmPerSecondTo(place, from + shiftSeconds, until + shiftSeconds);
  }

  @Override
  public double km(Point from, Point to) {
    return inner.km(from, to);
  }

  @Override
  public double seconds(Point from, Point to, double startSecond) {
    return inner.seconds(from, to, startSecond + shiftSeconds);
  }

  @Override
  public Place placeOf(Point point) {
    return inner.placeOf(point);
  }

  @Override
  public double secondsBetween(Place from, Place to, double startSecond) {
    return inner.secondsBetween(from, to, startSecond + shiftSeconds);
  }

  @Override
  public double kmPerSecond(double second) {
    return inner.kmPerSecond(second + shiftSeconds);
  }

  @Override
  public double topKmPerSecond() {
    return inner.topKmPerSecond();
  }

  @Override
  public double reachKm(Point to, double second, double withinSeconds) {
    return inner.reachKm(to, second + shiftSeconds, withinSeconds);
  }

  @Override
  public Course course(Point from, Point to, double startSecond) {
    return inner.course(from, to, startSecond + shiftSeconds);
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
  public OptionalDouble distanceSearchFactor() {
    return inner.distanceSearchFactor();
  }
}
