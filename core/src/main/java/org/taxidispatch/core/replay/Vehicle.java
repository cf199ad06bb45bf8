package org.taxidispatch.core.replay;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.taxidispatch.core.regions.Point;

/**
 * A vehicle that drives from stop to stop. One with no rider on board or waiting for it is
 * available, even on a move.
 */
final class Vehicle {
  final int id;
  final int seats;
  final List<Request> onBoard = new ArrayList<>(1);

  private final Travel travel;
  private final Journal journal;
  private final DoubleArrayList boardedSeconds = new DoubleArrayList(1);
  private final Deque<Stop> stops = new ArrayDeque<>(2);
  private Point position;
  private Point target;
  private double startSecond;
  private double endSecond = Double.POSITIVE_INFINITY;

  record Stop(Request request, boolean pickup) {
    Point place() {
      return pickup ? request.from() : request.to();
    }
  }

  Vehicle(int id, int seats, Point position, Travel travel, Journal journal) {
    this.id = id;
    this.seats = seats;
    this.position = position;
    this.travel = travel;
    this.journal = journal;
    target = position;
  }

  boolean isAvailable() {
    return stops.isEmpty();
  }

  boolean isFetching() {
    return stops.size() > onBoard.size();
  }

  int freeSeats() {
    return seats - onBoard.stream().mapToInt(Request::party).sum();
  }

  Point positionAt(double second) {
    return isDriving() && endSecond > startSecond
        ? position.toward(target, (second - startSecond) / (endSecond - startSecond))
        : position;
  }

  Point lastStop() {
    return stops.getLast().place();
  }

  /** When its last stop is due. */
  double freeSecond() {
    double second = endSecond;
    Point at = target;
    for (Stop stop : stops) {
      second += travel.seconds(at, stop.place(), second);
      at = stop.place();
    }
    return second;
  }

  /** Makes the stops that fall due up to a time. */
  void advanceTo(double second) {
    while (isDriving() && endSecond <= second) {
      double now = endSecond;
      halt(now);
      if (!stops.isEmpty()) {
        serve(stops.removeFirst(), now);
      }
      if (!stops.isEmpty()) {
        head(stops.getFirst().place(), now);
      }
    }
  }

  /** Replaces its stops, which must drop off everyone who is or will be on board. */
  void follow(List<Stop> route, double second) {
    halt(second);
    stops.clear();
    stops.addAll(route);
    head(route.get(0).place(), second);
  }

  /** Sends an available vehicle somewhere. */
  void move(Point destination, double second) {
    halt(second);
    head(destination, second);
  }

  /** Ends the present leg where the vehicle is. */
  void halt(double second) {
    if (isDriving()) {
      boolean arrived = second >= endSecond;
      Point reached = arrived ? target : positionAt(second);
      Journal.Purpose purpose =
          !onBoard.isEmpty()
              ? Journal.Purpose.CARRY
              : stops.isEmpty() ? Journal.Purpose.MOVE : Journal.Purpose.FETCH;
      journal.drove(
          new Journal.Leg(
              id,
              purpose,
              position,
              reached,
              startSecond,
              second,
              travel.km(position, target)
                  * (arrived ? 1 : (second - startSecond) / (endSecond - startSecond))));
      position = reached;
      endSecond = Double.POSITIVE_INFINITY;
    }
  }

  private boolean isDriving() {
    return endSecond < Double.POSITIVE_INFINITY;
  }

  private void head(Point destination, double second) {
    target = destination;
    startSecond = second;
    endSecond = second + travel.seconds(position, destination, second);
  }

  private void serve(Stop stop, double second) {
    Request request = stop.request();
    if (stop.pickup()) {
      onBoard.add(request);
      boardedSeconds.add(second);
      journal.pickedUp(id, request, second, seats - freeSeats(), onBoard.size());
    } else {
      int index = onBoard.indexOf(request);
      onBoard.remove(index);
      double boarded = boardedSeconds.removeDouble(index);
      journal.droppedOff(
          id, request, second - boarded - travel.seconds(request.from(), request.to(), boarded));
    }
  }
}
