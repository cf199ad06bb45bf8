package org.taxidispatch.core.replay;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.travel.Course;
import org.taxidispatch.core.travel.Travel;

/**
 * A vehicle that drives from stop to stop. One that is on duty, with no rider on board or waiting
 * for it, is available, even on a move.
 */
final class Vehicle {
  static final int NO_REGION = -1;

  final int id;
  final int seats;
  final List<Request> onBoard = new ArrayList<>(1);
  private final Travel travel;
  private final int boardingSeconds;
  private final Journal journal;

  /** For each party on board, when a direct ride would end. */
  private final DoubleArrayList dueSeconds = new DoubleArrayList(1);

  private final Deque<Stop> stops = new ArrayDeque<>(4);
  private boolean onDuty = true;
  private int orderedRegion = NO_REGION;

  /** Where it stands, or where its present leg starts. */
  private Point position;

  /** It cannot leave that position earlier, since riders board or it has yet to get there. */
  private double readySecond;

  private @Nullable Course course;
  private Point target;
  private double endSecond = Double.POSITIVE_INFINITY;

  /** The end of its stops, once that has been asked for. */
  private @Nullable Opening afterStops;

  private @Nullable Booking booking;

  /** Where and when a vehicle can set off for a new rider. */
  record Opening(Point place, double second) {}

  /**
   * The last ride that it was given alone, until that is picked up.
   *
   * @param before the end of the stops before it; null if there were none
   */
  record Booking(Request request, double pickupSecond, @Nullable Opening before) {}

  Vehicle(int id, int seats, Point position, World world, Journal journal) {
    this.id = id;
    this.seats = seats;
    this.position = position;
    this.journal = journal;
    travel = world.travel();
    boardingSeconds = world.operations().boardingSeconds();
    target = position;
  }

  boolean isOnDuty() {
    return onDuty;
  }

  boolean isAvailable() {
    return onDuty && stops.isEmpty();
  }

  boolean isFetching() {
    return stops.stream().anyMatch(Stop::pickup);
  }

  /** Whether its stops may be planned anew to take more riders along. */
  boolean canShare() {
    return onDuty
        && !isFetching()
        && stops.stream().allMatch(stop -> stop.request().exit() == null);
  }

  int freeSeats() {
    return seats - onBoard.stream().mapToInt(Request::party).sum();
  }

  /** The region that it is moving to, or {@link #NO_REGION}. */
  int orderedRegion() {
    return orderedRegion;
  }

  Optional<Point> moveTarget() {
    return orderedRegion == NO_REGION ? Optional.empty() : Optional.of(target);
  }

  @Nullable Booking booking() {
    return booking;
  }

  Point positionAt(double second) {
    return course != null && endSecond > readySecond
        ? course.positionAt(shareAt(second))
        : position;
  }

  Point lastStop() {
    return stops.getLast().place();
  }

  /** When its last stop is over. */
  double freeSecond() {
    return afterStops().second();
  }

  /** Whether it has no stops, or none but those of its booking if that may be taken from it. */
  boolean isFree(boolean withoutBooking) {
    return stops.isEmpty() || (withoutBooking && isOnWayToBooking());
  }

  /** When its present leg ends. */
  double legEndSecond() {
    return endSecond;
  }

  /** After its stops, or at its next turn if it has none. */
  Opening opening(double second) {
    return stops.isEmpty() ? turn(second) : afterStops();
  }

  /** The same, were its booking taken from it. */
  Opening openingWithoutBooking(double second) {
    if (booking == null) {
      return opening(second);
    }
    return isOnWayToBooking() ? turn(second) : Objects.requireNonNull(booking.before());
  }

  /** One that goes off duty finishes its rides, and ends a move. */
  void setOnDuty(boolean now, double second) {
    if (onDuty && !now && stops.isEmpty()) {
      pullOver(second);
    }
    onDuty = now;
  }

  /** Makes the stops that fall due up to a time. */
  void advanceTo(double second) {
    while (course != null && endSecond <= second) {
      double now = endSecond;
      halt(now);
      if (!stops.isEmpty()) {
        serve(stops.removeFirst(), now);
      }
      if (!stops.isEmpty()) {
        headForStop(now);
      }
    }
  }

  /** Replaces its stops, which must drop off everyone who is or will be on board. */
  void follow(List<Stop> route, double second) {
    halt(second);
    stops.clear();
    stops.addAll(route);
    afterStops = null;
    booking = null;
    headForStop(second);
  }

  /** Adds a ride after those that it has. */
  void book(Request request, double pickupSecond, double second) {
    Opening before = stops.isEmpty() ? null : afterStops();
    if (before == null) {
      follow(Stop.of(request), second);
    } else {
      stops.addAll(Stop.of(request));
      afterStops = null;
    }
    booking = new Booking(request, pickupSecond, before);
  }

  /** Gives up its booking. */
  void withdraw(double second) {
    Booking given = Objects.requireNonNull(booking);
    if (isOnWayToBooking()) {
      Point kerb = Objects.requireNonNull(course).stopAfter(shareAt(second));
      halt(second);
      stops.clear();
      rollOnTo(kerb, second);
    } else {
      Stop.of(given.request()).forEach(stop -> stops.removeLast());
    }
    afterStops = given.before();
    booking = null;
  }

  /** Sends an available vehicle to a place in a region. */
  void move(Point destination, int region, double second) {
    halt(second);
    head(destination, second);
    orderedRegion = region;
  }

  /** Ends a move at the first place where a car can stop. */
  void pullOver(double second) {
    if (course != null) {
      Point kerb = course.stopAfter(shareAt(second));
      halt(second);
      rollOnTo(kerb, second);
    }
  }

  private void rollOnTo(Point kerb, double second) {
    if (!kerb.equals(position)) {
      head(kerb, second);
    }
  }

  // Two parties can ask for the same ride in the same second, so only identity tells them apart.
  @SuppressWarnings("ReferenceEquality")
  private boolean isOnWayToBooking() {
    return booking != null && stops.getFirst().request() == booking.request();
  }

  private double shareAt(double second) {
    return second <= readySecond ? 0 : (second - readySecond) / (endSecond - readySecond);
  }

  /** The first place and time at which it can take another way. */
  Opening turn(double second) {
    if (course == null || second < readySecond) {
      return new Opening(position, Math.max(second, readySecond));
    }
    if (second >= endSecond) {
      return new Opening(target, second);
    }
    Course.Mark mark = course.turnAfter(shareAt(second));
    return new Opening(
        mark.place(), second + Math.max(0, mark.share() - shareAt(second)) * course.seconds());
  }

  /** Ends the present leg at the first place where the vehicle can turn. */
  private void halt(double second) {
    if (course == null) {
      return;
    }
    Opening turn = turn(second);
    if (second >= readySecond) {
      double km = second >= endSecond ? course.km() : course.turnAfter(shareAt(second)).km();
      journal.drove(
          new Journal.Leg(id, purpose(), position, turn.place(), readySecond, turn.second(), km));
    }
    position = turn.place();
    readySecond = turn.second();
    course = null;
    endSecond = Double.POSITIVE_INFINITY;
    orderedRegion = NO_REGION;
  }

  private Journal.Purpose purpose() {
    if (!onBoard.isEmpty()) {
      return Journal.Purpose.CARRY;
    }
    if (stops.isEmpty()) {
      return Journal.Purpose.MOVE;
    }
    return stops.getFirst().pickup() ? Journal.Purpose.FETCH : Journal.Purpose.RETURN;
  }

  private Opening afterStops() {
    if (afterStops == null) {
      double second = endSecond;
      Point at = null;
      for (Stop stop : stops) {
        second += at == null ? 0 : stop.secondsFrom(at, second, travel);
        second += stop.opensDoors() ? boardingSeconds : 0;
        at = stop.place();
      }
      afterStops = new Opening(lastStop(), second);
    }
    return afterStops;
  }

  private void head(Point destination, double second) {
    readySecond = Math.max(readySecond, second);
    start(travel.course(position, destination, readySecond), destination);
  }

  private void headForStop(double second) {
    readySecond = Math.max(readySecond, second);
    start(stops.getFirst().courseFrom(position, readySecond, travel), stops.getFirst().place());
  }

  private void start(Course next, Point destination) {
    course = next;
    target = destination;
    endSecond = readySecond + next.seconds();
  }

  @SuppressWarnings("ReferenceEquality")
  private void serve(Stop stop, double second) {
    Request request = stop.request();
    readySecond = second + (stop.opensDoors() ? boardingSeconds : 0);
    if (stop.pickup()) {
      if (booking != null && booking.request() == request) {
        booking = null;
      }
      onBoard.add(request);
      // A ride that leaves the regions is never shared, so it has no detour.
      dueSeconds.add(
          request.exit() == null
              ? readySecond + travel.seconds(request.from(), request.to(), readySecond)
              : Double.POSITIVE_INFINITY);
      journal.pickedUp(id, request, second, seats - freeSeats(), onBoard.size());
    } else if (stop.kind() == Stop.Kind.DROPOFF) {
      int index = onBoard.indexOf(request);
      onBoard.remove(index);
      double due = dueSeconds.removeDouble(index);
      journal.droppedOff(id, request, second, Double.isFinite(due) ? second - due : 0);
    }
  }

  /** Puts it in the middle of a ride that is over at some time, which may be infinite. */
  void resume(Point end, int party, double freeSecond, double second) {
    Request ride = new Request(0, position, end, party);
    onBoard.add(ride);
    stops.add(new Stop(ride, false));
    readySecond = second;
    start(new Course.Straight(position, end, freeSecond - boardingSeconds - second, 0), end);
  }

  /** Keeps it where it is until some time. */
  void holdUntil(double second) {
    readySecond = second;
  }

  /** The parties that it has yet to pick up. */
  List<Request> awaited() {
    return stops.stream().filter(Stop::pickup).map(Stop::request).toList();
  }
}
