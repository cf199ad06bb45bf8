package org.taxidispatch.core.learning.travel;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.Region;

/** A travel model whose times are scaled by the street distance between a drive's ends. */
public record ByLength(Travel inner, LengthFactors lengths) implements Travel {

  /** The model itself if the factors change nothing. */
  public static Travel of(Travel inner, LengthFactors lengths) {
    return lengths.changeNothing() ? inner : new ByLength(inner, lengths);
  }

  @Override
  public SpeedLimit speedLimit() {
    SpeedLimit limit = inner.speedLimit();
    double least = lengths.least();
    return (place, from, until) -> limit.kmPerSecondTo(place, from, until) / least;
  }

  @Override
  public double km(Point from, Point to) {
    return inner.km(from, to);
  }

  @Override
  public double seconds(Point from, Point to, double startSecond) {
    return lengths.at(from.kmTo(to)) * inner.seconds(from, to, startSecond);
  }

  @Override
  public double typicalSeconds(TimedTrip trip, List<Region> regions) {
    return lengths.at(trip.km(regions)) * inner.typicalSeconds(trip, regions);
  }

  @Override
  public Place placeOf(Point point) {
    return inner.placeOf(point);
  }

  @Override
  public double secondsBetween(Place from, Place to, double startSecond) {
    return lengths.at(from.point().kmTo(to.point())) * inner.secondsBetween(from, to, startSecond);
  }

  @Override
  public double kmPerSecond(double second) {
    return inner.kmPerSecond(second);
  }

  @Override
  public double topKmPerSecond() {
    return inner.topKmPerSecond() / lengths.least();
  }

  @Override
  public double reachKm(Point to, double second, double withinSeconds) {
    return inner.reachKm(to, second, withinSeconds / Math.min(1, lengths.least()));
  }

  @Override
  public Course course(Point from, Point to, double startSecond) {
    return inner.course(from, to, startSecond).slowed(lengths.at(from.kmTo(to)));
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
    return new ByLength(inner.on(dayType), lengths);
  }

  @Override
  public OptionalDouble distanceSearchFactor() {
    return inner.distanceSearchFactor().stream().map(wide -> wide / lengths.least()).findAny();
  }
}
