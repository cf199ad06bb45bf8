package org.taxidispatch.core.replay;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.travel.Course;
import org.taxidispatch.core.travel.Travel;

/** A place where a vehicle must be for a request. */
record Stop(Request request, Kind kind) {
  /** In the order in which they can come in one ride. */
  enum Kind {
    PICKUP,
    LEAVE,
    DROPOFF,
    RETURN
  }

  Stop(Request request, boolean pickup) {
    this(request, pickup ? Kind.PICKUP : Kind.DROPOFF);
  }

  /** The stops of a ride that is not shared. */
  static List<Stop> of(Request request) {
    return request.exit() == null
        ? List.of(new Stop(request, true), new Stop(request, false))
        : Arrays.stream(Kind.values()).map(kind -> new Stop(request, kind)).toList();
  }

  boolean pickup() {
    return kind == Kind.PICKUP;
  }

  /** Whether riders get in or out here. */
  boolean opensDoors() {
    return kind == Kind.PICKUP || kind == Kind.DROPOFF;
  }

  Point place() {
    return switch (kind) {
      case PICKUP -> request.from();
      case DROPOFF -> request.to();
      case LEAVE, RETURN -> Objects.requireNonNull(request.exit()).gate();
    };
  }

  double secondsFrom(Point start, double startSecond, Travel travel) {
    Request.Exit outside = outside();
    return outside == null ? travel.seconds(start, place(), startSecond) : outside.seconds();
  }

  Course courseFrom(Point start, double startSecond, Travel travel) {
    Request.Exit outside = outside();
    return outside == null
        ? travel.course(start, place(), startSecond)
        : new Course.Straight(start, place(), outside.seconds(), outside.km());
  }

  /** Null unless the drive to this stop is outside the regions, where no travel model holds. */
  private Request.@Nullable Exit outside() {
    return kind == Kind.DROPOFF || kind == Kind.RETURN ? request.exit() : null;
  }
}
