package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.learning.travel.Course;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;

/**
 * One entry of a vehicle's schedule: drive to a place, and do there what a request needs.
 *
 * @param joinsStop whether it is done in the same stop as the task before, with no boarding time of
 *     its own
 */
record Task(Request request, Kind kind, boolean joinsStop) implements Serializable {
  /** In the order in which they can come in one ride. */
  enum Kind {
    PICKUP,
    /** Reach the edge of the regions, on a ride that leaves them. */
    LEAVE,
    DROPOFF,
    /** Come back to that edge, empty. */
    RETURN
  }

  Task(Request request, boolean pickup) {
    this(request, pickup ? Kind.PICKUP : Kind.DROPOFF, false);
  }

  /**
   * A ride that leaves the regions cannot be shared, and nor can one that the engine did not give,
   * whose id is negative.
   */
  static boolean isShareable(Request request) {
    return request.exit() == null && request.id() >= 0;
  }

  /** The tasks of a ride that is not shared. */
  static List<Task> of(Request request) {
    Request.Exit exit = request.exit();
    return exit == null
        ? List.of(new Task(request, true), new Task(request, false))
        : Arrays.stream(Kind.values())
            .filter(kind -> kind != Kind.RETURN || exit.returnSeconds() > 0 || exit.km() > 0)
            .map(kind -> new Task(request, kind, false))
            .toList();
  }

  static List<Task> at(List<PlannedStop> stops, boolean shared) {
    return IntStream.range(0, stops.size())
        .mapToObj(
            at -> {
              PlannedStop stop = stops.get(at);
              return new Task(
                  Objects.requireNonNull(stop.request()),
                  stop.kind() == PlannedStop.Kind.PICKUP ? Kind.PICKUP : Kind.DROPOFF,
                  shared && at > 0 && stops.get(at - 1).place().equals(stop.place()));
            })
        .toList();
  }

  /** When a vehicle is at each of some tasks, given that for the first. */
  static double[] arrivalSeconds(
      List<Task> tasks, double firstSecond, Travel travel, int boardingSeconds) {
    double[] seconds = new double[tasks.size()];
    double second = firstSecond;
    for (int at = 0; at < seconds.length; at++) {
      if (at > 0 && !tasks.get(at).joinsStop) {
        Task last = tasks.get(at - 1);
        second += last.opensDoors() ? boardingSeconds : 0;
        second += tasks.get(at).secondsFrom(last.place(), second, travel);
      }
      seconds[at] = second;
    }
    return seconds;
  }

  static double km(Point start, List<Task> tasks, Travel travel) {
    double km = 0;
    Point at = start;
    for (Task task : tasks) {
      km += task.kmFrom(at, travel);
      at = task.place();
    }
    return km;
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
    return outside == null ? travel.seconds(start, place(), startSecond) : secondsOf(outside);
  }

  private double kmFrom(Point start, Travel travel) {
    Request.Exit outside = outside();
    return outside == null ? travel.km(start, place()) : outside.km();
  }

  Course courseFrom(Point start, double startSecond, Travel travel) {
    Request.Exit outside = outside();
    return outside == null
        ? travel.course(start, place(), startSecond)
        : new Course.Straight(start, place(), secondsOf(outside), outside.km());
  }

  private double secondsOf(Request.Exit outside) {
    return kind == Kind.RETURN ? outside.returnSeconds() : outside.seconds();
  }

  /**
   * The ride's exit if this drive lies outside the regions, where no travel model holds; otherwise
   * null.
   */
  private Request.@Nullable Exit outside() {
    return kind == Kind.DROPOFF || kind == Kind.RETURN ? request.exit() : null;
  }
}
