package org.taxidispatch.core.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.regions.Point;

/** One real driver's trips of a day, and which of the time and km between them were work. */
final class DriverDay {
  /** Drivers queue for up to this long, at an airport or a station, for a ride at least so far. */
  private static final int LONGEST_QUEUE_SECONDS = 3 * 3600;

  private static final double QUEUED_RIDE_KM = 8;

  /** The way from where a cab was last seen, or came to life again, to the head of its queue. */
  private static final double QUEUE_KM = 3;

  private static final Comparator<Driven> IN_TIME =
      Comparator.comparingInt(Driven::second).thenComparingInt(Driven::endSecond);

  /** In order of time. */
  private final List<Driven> trips = new ArrayList<>();

  /** A stretch of a trace without a rider. Its km are NaN where there is no trace. */
  private record Spell(int seconds, double km) {
    double kmOrZero() {
      return Double.isNaN(km) ? 0 : km;
    }
  }

  /**
   * One trip.
   *
   * @param request null if the replay leaves it out
   * @param end null if it is not known, or if the trip is left out and ends outside the regions
   */
  private record Driven(
      int second,
      int endSecond,
      double tracedKm,
      Spell before,
      Spell after,
      @Nullable Request request,
      @Nullable Point end) {}

  /**
   * A replayed ride, and the driver's way to it.
   *
   * @param tracedKm of the ride; NaN without a trace
   * @param freeAt where the driver came free before it, at {@code freeSecond}
   * @param tracedEmptyKm what the trace shows of the way from there
   * @param untracedEmptyKm the rest of the street distance, where a trace is absent or silent
   */
  record Ride(
      Request request,
      int second,
      int endSecond,
      double tracedKm,
      Point freeAt,
      int freeSecond,
      double tracedEmptyKm,
      double untracedEmptyKm) {}

  void add(Trip trip, @Nullable Request request, @Nullable Point end) {
    Driven driven =
        new Driven(
            trip.secondOfDay(),
            trip.secondOfDay() + Math.max(0, trip.durationSeconds),
            trip.tracedKm,
            new Spell(Math.max(0, trip.emptySecondsBefore), trip.emptyKmBefore),
            new Spell(Math.max(0, trip.emptySecondsAfter), trip.emptyKmAfter),
            trip.isTimed() ? request : null,
            trip.isTimed() ? end : null);
    int at = trips.size();
    while (at > 0 && IN_TIME.compare(trips.get(at - 1), driven) > 0) {
      at--;
    }
    trips.add(at, driven);
  }

  /**
   * The way to a shift's first ride is not counted, like the way home after its last, since no
   * simulated vehicle drives those.
   */
  List<Ride> rides(int offDutySeconds) {
    List<Ride> rides = new ArrayList<>();
    for (int i = 0; i < trips.size(); i++) {
      Driven trip = trips.get(i);
      Request request = trip.request;
      if (request == null) {
        continue;
      }
      Point freeAt = request.from();
      int freeSecond = trip.second;
      double tracedKm = 0;
      if (followsOn(i, offDutySeconds)) {
        Driven last = trips.get(i - 1);
        freeAt = Objects.requireNonNull(last.end);
        freeSecond = Math.min(last.endSecond, trip.second);
        tracedKm = trip.before.kmOrZero() + (isTracedFromLast(i) ? 0 : last.after.kmOrZero());
      }
      double untracedKm =
          isTracedFromLast(i) ? 0 : Math.max(0, freeAt.kmTo(request.from()) - tracedKm);
      rides.add(
          new Ride(
              request,
              trip.second,
              trip.endSecond,
              trip.tracedKm,
              freeAt,
              freeSecond,
              tracedKm,
              untracedKm));
    }
    return rides;
  }

  /**
   * The replayed rides, the gaps before them, and the time around a shift in which the device was
   * live. A ride that is left out takes its gap with it.
   */
  Duty duty(int offDutySeconds) {
    BitSet minutes = new BitSet();
    for (int i = 0; i < trips.size(); i++) {
      Driven trip = trips.get(i);
      if (trip.request != null) {
        int start =
            followsOn(i, offDutySeconds)
                ? Math.min(trips.get(i - 1).endSecond, trip.second)
                : trip.second - trip.before.seconds;
        int end = trip.endSecond + (followsOn(i + 1, offDutySeconds) ? 0 : trip.after.seconds);
        minutes.set(Math.max(0, start) / 60, Math.min(Duty.DAY_MINUTES, end / 60 + 1));
      }
    }
    return new Duty(minutes);
  }

  /** The time of the day for which the trace shows any of the trips, or the spells around them. */
  double tracedHours() {
    double seconds = 0;
    int covered = 0;
    for (Driven trip : trips) {
      int end = Math.min(Slots.DAY_SECONDS, trip.endSecond + trip.after.seconds);
      seconds += Math.max(0, end - Math.max(covered, trip.second - trip.before.seconds));
      covered = Math.max(covered, end);
    }
    return seconds / 3600;
  }

  /** A spell that crosses midnight counts by the part of its time that lies in the day. */
  double tracedEmptyKm() {
    double km = 0;
    for (int i = 0; i < trips.size(); i++) {
      Driven trip = trips.get(i);
      km += within(trip.before, trip.second);
      km += isTracedFromLast(i + 1) ? 0 : within(trip.after, Slots.DAY_SECONDS - trip.endSecond);
    }
    return km;
  }

  private static double within(Spell spell, int seconds) {
    return spell.kmOrZero()
        * (seconds >= spell.seconds ? 1 : Math.max(0.0, seconds) / Math.max(1, spell.seconds));
  }

  /** Whether a trip exists, and its driver was at work ever since the one before. */
  private boolean followsOn(int index, int offDutySeconds) {
    if (index == 0 || index == trips.size()) {
      return false;
    }
    Driven trip = trips.get(index);
    Point lastEnd = trips.get(index - 1).end;
    int gapSeconds = trip.second - trips.get(index - 1).endSecond;
    if (lastEnd == null || gapSeconds <= offDutySeconds) {
      return lastEnd != null;
    }
    Request request = trip.request;
    return request != null
        && gapSeconds <= LONGEST_QUEUE_SECONDS
        && request.from().kmTo(request.to()) >= QUEUED_RIDE_KM
        && (lastEnd.kmTo(request.from()) <= QUEUE_KM || trip.before.km <= QUEUE_KM);
  }

  /** Whether a trip exists, and a trace without silences leads to it from the one before. */
  private boolean isTracedFromLast(int index) {
    if (index == 0 || index == trips.size()) {
      return false;
    }
    Driven trip = trips.get(index);
    // Km without their time were only ever stored for a whole gap.
    return !Double.isNaN(trip.before.km)
        && (trip.before.seconds == 0
            || trip.second - trip.before.seconds <= trips.get(index - 1).endSecond);
  }
}
