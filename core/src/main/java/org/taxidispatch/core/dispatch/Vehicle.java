package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.charging.Battery;
import org.taxidispatch.core.dispatch.charging.Charging;
import org.taxidispatch.core.learning.travel.Course;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Order;

/**
 * A vehicle, and the tasks that it does in order. One that is on duty and has no task is available.
 * It may then be on a move, which any task replaces.
 */
final class Vehicle {
  private static final int NO_REGION = -1;

  /** Its place in the fleet, from 0. */
  final int number;

  final String id;
  int seats;

  /**
   * The size of the fleet's that policies count it as. A live vehicle's seats may be any number.
   */
  int countedSeats;

  final Cabin cabin = new Cabin();
  final Motion motion;

  /** Every method that changes the vehicle counts itself here. */
  final Agenda.Changes changes;

  private final int boardingSeconds;
  private final DispatchListener listener;

  private final Charging charging;
  private final List<Task> tasks = new ArrayList<>(4);
  private Travel travel;
  private boolean onDuty = true;
  private int orderedRegion = NO_REGION;

  /** The end of its tasks, once that has been asked for. */
  private @Nullable Departure afterTasks;

  private @Nullable Booking booking;

  /** Null unless it is electric. It holds the charge from the start of the present leg. */
  private @Nullable Battery battery;

  /**
   * Null unless it has been sent to a plug; then the place and the time at which it will be done.
   */
  private @Nullable Departure afterCharging;

  /**
   * The last unshared ride that it was given, until the pickup. A matcher may still take it away.
   *
   * @param before the end of the tasks before it; null if there were none
   */
  record Booking(Request request, double pickupSecond, @Nullable Departure before)
      implements Serializable {}

  record Saved(
      String id,
      int seats,
      boolean onDuty,
      int orderedRegion,
      Motion.Saved motion,
      List<Task> tasks,
      List<Cabin.Boarded> onBoard,
      @Nullable Booking booking,
      @Nullable Battery battery,
      @Nullable Departure afterCharging)
      implements Serializable {}

  Vehicle(
      int number,
      String id,
      int seats,
      Point position,
      DispatchRules rules,
      DispatchListener listener,
      Agenda.Changes changes) {
    this.number = number;
    this.changes = changes;
    changed();
    this.id = id;
    this.seats = seats;
    this.listener = listener;
    motion = new Motion(position);
    countedSeats = rules.mix().sizeFor(seats);
    travel = rules.travel();
    boardingSeconds = rules.operations().boardingSeconds();
    charging = rules.operations().charging();
  }

  Saved save() {
    return new Saved(
        id,
        seats,
        onDuty,
        orderedRegion,
        motion.save(),
        List.copyOf(tasks),
        List.copyOf(cabin.parties()),
        booking,
        battery,
        afterCharging);
  }

  /** For a new vehicle. */
  void restore(Saved saved, Travel model) {
    changed();
    onDuty = saved.onDuty;
    orderedRegion = saved.orderedRegion;
    motion.restore(saved.motion, model);
    tasks.addAll(saved.tasks);
    cabin.parties().addAll(saved.onBoard);
    battery = saved.battery;
    afterCharging = saved.afterCharging;
    booking = saved.booking;
  }

  /** Its later legs are timed by this model. */
  void driveBy(Travel model) {
    changed();
    travel = model;
  }

  boolean isOnDuty() {
    return onDuty;
  }

  boolean isAvailable() {
    return onDuty && isFree(false);
  }

  boolean takesRiders() {
    return onDuty && afterCharging == null;
  }

  boolean isCharging() {
    return afterCharging != null;
  }

  List<Task> tasks() {
    return tasks;
  }

  /** Its tasks, less those of its booking if that may be taken from it. */
  List<Task> tasksKept(boolean withoutBooking) {
    return withoutBooking && booking != null
        ? tasks.subList(0, tasks.size() - Task.of(booking.request()).size())
        : tasks;
  }

  /**
   * How many of its first tasks must stay as they are, since they end with a ride that cannot be
   * shared.
   */
  int fixedTasks() {
    int fixed = tasks.size();
    while (fixed > 0 && Task.isShareable(tasks.get(fixed - 1).request())) {
      fixed--;
    }
    return fixed;
  }

  boolean isFetching() {
    for (Task task : tasks) {
      if (task.pickup()) {
        return true;
      }
    }
    return false;
  }

  /** Whether its tasks may be planned anew to take more riders along. */
  boolean canShare() {
    return takesRiders()
        && !isFetching()
        && tasks.stream().allMatch(task -> task.request().exit() == null);
  }

  /** Whether it has no tasks, or none but those of its booking if that may be taken from it. */
  boolean isFree(boolean withoutBooking) {
    return afterCharging == null && (tasks.isEmpty() || (withoutBooking && isOnWayToBooking()));
  }

  /** Whether a vacant vehicle in some region is doing already what an order says. */
  boolean isFollowing(Order order, int region) {
    if (order.staysIn(region)) {
      return !motion.isDriving();
    }
    return order.station().isPresent()
        ? order.station().map(travel::stopNear).equals(moveTarget())
        : order.region() == orderedRegion;
  }

  int freeSeats() {
    return seats - cabin.riders();
  }

  Optional<Point> moveTarget() {
    return orderedRegion == NO_REGION ? Optional.empty() : Optional.of(motion.legEnd());
  }

  @Nullable Booking booking() {
    return booking;
  }

  /** When it will be at each of its tasks. */
  double[] arrivalSeconds() {
    return Task.arrivalSeconds(tasks, motion.legEndSecond(), travel, boardingSeconds);
  }

  Point positionAt(double second) {
    return motion.positionAt(second);
  }

  double legEndSecond() {
    return motion.legEndSecond();
  }

  Departure nextTurn(double second) {
    return motion.nextTurn(second);
  }

  /** After its tasks, or at its next turn if it has none. */
  Departure departure(double second) {
    if (afterCharging != null) {
      return afterCharging;
    }
    return tasks.isEmpty() ? nextTurn(second) : afterTasks();
  }

  /** From where on its stops may be planned anew. */
  Departure departureForSharing(double second) {
    int fixed = fixedTasks();
    return fixed == 0 ? nextTurn(second) : after(fixed);
  }

  /** The same if its booking were taken from it. */
  Departure departureWithoutBooking(double second) {
    if (booking == null) {
      return departure(second);
    }
    return isOnWayToBooking() ? nextTurn(second) : Objects.requireNonNull(booking.before());
  }

  void setOnDuty(boolean now, double second) {
    changed();
    if (onDuty && !now && isFree(false)) {
      pullOver(second);
    }
    onDuty = now;
  }

  void holdUntil(double second) {
    changed();
    motion.holdUntil(second);
  }

  void advanceTo(double second) {
    advanceTo(second, false);
  }

  /**
   * Does the tasks that fall due up to a time. A real vehicle waits at each stop until that is
   * reported.
   */
  void advanceTo(double second, boolean awaitsReports) {
    while (motion.legEndSecond() <= second) {
      changed();
      double now = motion.legEndSecond();
      endLeg(now);
      if (awaitsReports && !tasks.isEmpty() && tasks.get(0).opensDoors()) {
        motion.holdUntil(second);
        motion.start(
            new Course.Straight(motion.legStart(), motion.legStart(), 0, 0), motion.legStart());
        afterTasks = null;
        retimeBooking();
        return;
      }
      if (!tasks.isEmpty()) {
        do {
          complete(tasks.remove(0), now);
        } while (!tasks.isEmpty() && tasks.get(0).joinsStop());
      }
      if (!tasks.isEmpty()) {
        driveToTask(now);
      }
    }
  }

  /** Replaces its tasks. The new ones must drop off everyone who is or will be on board. */
  void follow(List<Task> route, double second) {
    changed();
    endLeg(second);
    tasks.clear();
    tasks.addAll(route);
    afterTasks = null;
    booking = null;
    driveToTask(second);
  }

  /**
   * The same, but the drive that it is on goes on if it leads to the new first task. With no tasks
   * left, it stops.
   */
  void replan(List<Task> route, double second) {
    changed();
    if (route.isEmpty()) {
      pullOver(second);
    } else if (tasks.isEmpty() || !tasks.get(0).place().equals(route.get(0).place())) {
      follow(route, second);
      return;
    }
    tasks.clear();
    tasks.addAll(route);
    afterTasks = null;
    booking = null;
  }

  /** Adds a ride after those that it has. */
  void book(Request request, double pickupSecond, double second) {
    changed();
    Departure before = tasks.isEmpty() ? null : afterTasks();
    if (before == null) {
      follow(Task.of(request), second);
    } else {
      tasks.addAll(Task.of(request));
      afterTasks = null;
    }
    booking = new Booking(request, pickupSecond, before);
  }

  /** The same for a ride that no matcher has timed. */
  void promise(Request request, double second) {
    book(request, pickupSecond(request, departure(second)), second);
  }

  /** When it would reach a rider if it set out then. */
  double pickupSecond(Request request, Departure start) {
    return start.second() + travel.seconds(start.place(), request.from(), start.second());
  }

  /** Gives up its booking. */
  void withdraw(double second) {
    changed();
    Booking given = Objects.requireNonNull(booking);
    if (isOnWayToBooking()) {
      pullOver(second);
      tasks.clear();
    } else {
      Task.of(given.request()).forEach(task -> tasks.remove(tasks.size() - 1));
    }
    afterTasks = given.before();
    booking = null;
  }

  /**
   * Puts a vehicle with nobody on board in the middle of a ride, which comes before any other
   * tasks.
   */
  void resume(FleetEvent.RideUnderWay ride, int second) {
    changed();
    endLeg(second);
    Point start = motion.legStart();
    Point end = ride.end().orElse(start);
    // The negative id is one that no request has.
    Request riders = new Request(-1 - number, second, start, end, ride.party(), null);
    cabin.board(riders, second, Double.POSITIVE_INFINITY);
    tasks.add(0, new Task(riders, false));
    afterTasks = null;
    motion.holdUntil(second);
    motion.start(
        new Course.Straight(
            start,
            end,
            ride.end().isPresent()
                ? ride.freeInSeconds() - boardingSeconds
                : Double.POSITIVE_INFINITY,
            0),
        end);
    retimeBooking();
  }

  /** Takes in a party that is on board already, and drops it off after the others. */
  void carry(Request request, double pickupSecond, double second) {
    List<Task> route = new ArrayList<>(tasks);
    route.addAll(Task.of(request).subList(1, Task.of(request).size()));
    replan(route, second);
    cabin.board(request, pickupSecond, Double.POSITIVE_INFINITY);
  }

  boolean isElectric() {
    return battery != null;
  }

  Battery battery() {
    return Objects.requireNonNull(battery);
  }

  void setBattery(@Nullable Battery given) {
    changed();
    battery = given;
  }

  void setCharge(double kwh) {
    setBattery(battery().holding(kwh));
  }

  Battery batteryAfterLeg() {
    return battery()
        .holding(
            battery().kwh() - battery().kwhPerKm() * motion.kmToNextTurn(Double.POSITIVE_INFINITY));
  }

  Range range() {
    return new Range(battery, motion, travel, charging);
  }

  /** For a vehicle without tasks. It takes none until it is unplugged. */
  void driveToCharge(Point place, double second) {
    changed();
    endLeg(second);
    driveTo(place, second);
    afterCharging = new Departure(place, motion.legEndSecond());
  }

  void chargeUntil(double second) {
    changed();
    afterCharging = new Departure(Objects.requireNonNull(afterCharging).place(), second);
  }

  void unplug() {
    changed();
    motion.holdUntil(Objects.requireNonNull(afterCharging).second());
    afterCharging = null;
  }

  /** Sends an available vehicle to a place in a region. */
  void move(Point destination, int region, double second) {
    changed();
    endLeg(second);
    driveTo(destination, second);
    orderedRegion = region;
  }

  /**
   * Puts a real vehicle where it turns out to be, and lets it drive on from there with these tasks,
   * or with its move.
   */
  void restart(Departure from, List<Task> route) {
    changed();
    if (battery != null
        && motion.isDriving()
        && Double.isFinite(motion.kmToNextTurn(from.second()))) {
      setCharge(battery.kwh() - battery.kwhPerKm() * motion.kmToNextTurn(from.second()));
    }
    Optional<Point> moveTarget =
        route.isEmpty() && tasks.isEmpty() ? moveTarget() : Optional.empty();
    motion.stopAt(from);
    tasks.clear();
    tasks.addAll(route);
    afterTasks = null;
    if (!tasks.isEmpty()) {
      driveToTask(from.second());
    }
    moveTarget.ifPresentOrElse(
        target -> driveTo(target, from.second()), () -> orderedRegion = NO_REGION);
    retimeBooking();
  }

  /** A booking stands as long as its ride is the last, and has yet to begin. */
  private void retimeBooking() {
    Booking given = booking;
    booking = null;
    if (given != null) {
      List<Task> ride = Task.of(given.request());
      int first = tasks.size() - ride.size();
      if (first >= 0 && tasks.subList(first, tasks.size()).equals(ride)) {
        booking =
            new Booking(given.request(), arrivalSeconds()[first], first == 0 ? null : after(first));
      }
    }
  }

  /** Makes a stop that a real vehicle reports, whether or not it was the next. */
  void makeStop(Task stop, double second, List<Task> rest) {
    if (motion.isDriving() && Double.isFinite(motion.legEndSecond())) {
      endLeg(motion.legEndSecond());
    }
    motion.stopAt(new Departure(stop.place(), second));
    orderedRegion = NO_REGION;
    complete(stop, second);
    restart(motion.nextTurn(second), rest);
  }

  /** Ends its drive at the first place where a car may stop. */
  void pullOver(double second) {
    if (motion.isDriving()) {
      changed();
      Point kerb = motion.nextStop(second);
      endLeg(second);
      if (!kerb.equals(motion.legStart())) {
        driveTo(kerb, second);
      }
    }
  }

  private void changed() {
    changes.count(number);
  }

  private boolean isOnWayToBooking() {
    return booking != null && tasks.get(0).request().id() == booking.request().id();
  }

  /** Ends the present leg, if any, at the first place where the vehicle can turn. */
  private void endLeg(double second) {
    if (!motion.isDriving()) {
      return;
    }
    Departure turn = motion.nextTurn(second);
    if (second >= motion.readySecond()) {
      listener.drove(
          new DispatchListener.Leg(
              number,
              purpose(),
              motion.legStart(),
              turn.place(),
              motion.readySecond(),
              turn.second(),
              motion.kmToNextTurn(second)));
      if (battery != null) {
        setCharge(battery.kwh() - battery.kwhPerKm() * motion.kmToNextTurn(second));
      }
    }
    motion.stopAt(turn);
    orderedRegion = NO_REGION;
  }

  private DispatchListener.Purpose purpose() {
    if (!cabin.isEmpty()) {
      return DispatchListener.Purpose.CARRY;
    }
    if (tasks.isEmpty()) {
      return afterCharging == null
          ? DispatchListener.Purpose.MOVE
          : DispatchListener.Purpose.CHARGE;
    }
    return tasks.get(0).pickup() ? DispatchListener.Purpose.FETCH : DispatchListener.Purpose.RETURN;
  }

  private Departure afterTasks() {
    if (afterTasks == null) {
      afterTasks = after(tasks.size());
    }
    return afterTasks;
  }

  private Departure after(int count) {
    Task last = tasks.get(count - 1);
    return new Departure(
        last.place(), arrivalSeconds()[count - 1] + (last.opensDoors() ? boardingSeconds : 0));
  }

  private void driveTo(Point destination, double second) {
    motion.holdUntil(second);
    motion.start(travel.course(motion.legStart(), destination, motion.readySecond()), destination);
  }

  private void driveToTask(double second) {
    motion.holdUntil(second);
    Task next = tasks.get(0);
    motion.start(next.courseFrom(motion.legStart(), motion.readySecond(), travel), next.place());
  }

  private void complete(Task task, double second) {
    Request request = task.request();
    double readySecond = second + (task.opensDoors() ? boardingSeconds : 0);
    motion.holdUntil(readySecond);
    if (task.pickup()) {
      if (booking != null && booking.request().id() == request.id()) {
        booking = null;
      }

      // A ride that leaves the regions is never shared, so it has no detour.
      cabin.board(
          request,
          second,
          request.exit() == null
              ? readySecond + travel.seconds(request.from(), request.to(), readySecond)
              : Double.POSITIVE_INFINITY);
      listener.pickedUp(number, request, second, seats - freeSeats(), cabin.parties().size());
    } else if (task.kind() == Task.Kind.DROPOFF) {
      listener.droppedOff(number, request, second, cabin.alight(request, second));
    }
  }
}
