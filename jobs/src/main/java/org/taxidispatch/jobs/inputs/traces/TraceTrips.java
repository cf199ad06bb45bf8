package org.taxidispatch.jobs.inputs.traces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.inputs.rows.RowCounter;

/** Finds trips where a cab's occupancy changes, after dropping jumps and smoothing flickers. */
public final class TraceTrips {
  /** A step this short is GPS noise, and never counts as a jump, however little time it took. */
  private static final double NOISE_KM = 0.2;

  private final ReadOptions options;
  private final CityClock clock;
  private final RowCounter counter;
  private final StreetFrame frame;

  /** One position of a cab, at a stamp as {@link CityClock} makes them. */
  public record Fix(long stamp, double lon, double lat, boolean occupied)
      implements Supplier<String> {
    long second() {
      return stamp >> 1;
    }

    @Override
    public String get() {
      return lat + " " + lon + " " + (occupied ? 1 : 0) + " " + second();
    }
  }

  TraceTrips(ReadOptions options, CityClock clock, RowCounter counter) {
    this.options = options;
    this.clock = clock;
    this.counter = counter;
    frame = new StreetFrame(options.area().cityLon(), options.area().cityLat(), 0);
  }

  void extract(List<Fix> unordered, long vehicle) {
    List<Fix> fixes =
        withoutJumps(
            unordered.stream()
                .sorted(
                    Comparator.comparingLong(Fix::stamp)
                        .thenComparing(Fix::occupied)
                        .thenComparingDouble(Fix::lon)
                        .thenComparingDouble(Fix::lat))
                .toList());
    smoothFlickers(fixes);
    for (int previous = 0, first = 0, end = 0;
        first < fixes.size();
        previous = first, first = end) {
      end = endOfSpell(fixes, first);
      if (fixes.get(first).occupied()) {
        emit(fixes, previous, first, end, vehicle);
      }
    }
  }

  /**
   * A trip runs from the first occupied fix to the first vacant one. The spell before it starts at
   * {@code previous}.
   */
  private void emit(List<Fix> fixes, int previous, int first, int end, long vehicle) {
    Fix pickup = fixes.get(first);
    if (!follows(fixes, first)) {
      counter.note(Reason.PICKUP_IN_GAP, pickup);
      return;
    }
    Trip trip = new Trip();
    trip.vehicle = vehicle;
    trip.pickupSecond = clock.wallSecond(pickup.stamp());
    trip.pickupLon = pickup.lon();
    trip.pickupLat = pickup.lat();
    trip.emptyKmBefore = pathKm(fixes, previous, first);
    trip.emptySecondsBefore = (int) (pickup.second() - fixes.get(previous).second());
    if (!follows(fixes, end)) {
      counter.note(Reason.DROPOFF_IN_GAP, pickup);
    } else if (fixes.get(end).second() - pickup.second() > options.rules().maxTripSeconds()) {
      counter.note(Reason.TRIP_TOO_LONG, pickup);
    } else {
      Fix dropoff = fixes.get(end);
      trip.dropoffSecond = clock.wallSecond(dropoff.stamp());
      trip.durationSeconds = (int) (dropoff.second() - pickup.second());
      trip.dropoffLon = dropoff.lon();
      trip.dropoffLat = dropoff.lat();
      trip.tracedKm = pathKm(fixes, first, end);
      int next = endOfSpell(fixes, end);
      int last = follows(fixes, next) ? next : next - 1;
      trip.emptyKmAfter = pathKm(fixes, end, last);
      trip.emptySecondsAfter = (int) (fixes.get(last).second() - dropoff.second());
    }
    counter.addToFingerprint(trip);
    counter.noteTime(trip, clock.lastConversion());
    counter.accept(trip);
  }

  /**
   * Drops repeated times, and a fix that is out of reach of the last one kept, unless the next
   * agrees with it instead.
   */
  private List<Fix> withoutJumps(List<Fix> fixes) {
    List<Fix> kept = new ArrayList<>();
    for (int i = 0; i < fixes.size(); i++) {
      Fix fix = fixes.get(i);
      Fix last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      Fix next = i + 1 < fixes.size() ? fixes.get(i + 1) : null;
      if (last != null && last.stamp() == fix.stamp()) {
        counter.note(Reason.DUPLICATE_ROW, fix);
      } else if (last != null
          && !reaches(last, fix)
          && (next == null || reaches(last, next) || !reaches(fix, next))) {
        counter.note(Reason.POSITION_JUMP, fix);
      } else {
        kept.add(fix);
      }
    }
    return kept;
  }

  /**
   * Corrects brief flips of the occupancy flag: a spell that is too short to be a ride, or a break
   * between two, takes its neighbours' value.
   */
  private void smoothFlickers(List<Fix> fixes) {
    for (int first = 0, end = 0; first < fixes.size(); first = end) {
      end = endOfSpell(fixes, first);
      // A second fix that agrees makes a short spell more believable.
      int shortestSeconds = options.traces().flickerSeconds() / (end - first == 1 ? 1 : 2);
      if (follows(fixes, first)
          && follows(fixes, end)
          && fixes.get(first - 1).occupied() != fixes.get(first).occupied()
          && fixes.get(end).second() - fixes.get(first).second() < shortestSeconds) {
        for (int i = first; i < end; i++) {
          Fix fix = fixes.get(i);
          counter.note(Reason.OCCUPANCY_FLICKER, fix);
          fixes.set(i, new Fix(fix.stamp(), fix.lon(), fix.lat(), !fix.occupied()));
        }
      }
    }
  }

  /** The first later fix that has other occupancy, or comes after a silence. */
  private int endOfSpell(List<Fix> fixes, int first) {
    int end = first + 1;
    while (follows(fixes, end) && fixes.get(end).occupied() == fixes.get(first).occupied()) {
      end++;
    }
    return end;
  }

  /** Whether a fix exists and comes soon after another. */
  private boolean follows(List<Fix> fixes, int index) {
    return index > 0
        && index < fixes.size()
        && fixes.get(index).second() - fixes.get(index - 1).second()
            <= options.traces().gapSeconds();
  }

  private boolean reaches(Fix from, Fix to) {
    return isDrivable(km(from, to), (double) (to.second() - from.second()), options.traces());
  }

  static boolean isDrivable(double km, double seconds, ReadOptions.Traces limits) {
    return km <= NOISE_KM + limits.maxKmh() * seconds / 3600;
  }

  private double pathKm(List<Fix> fixes, int first, int last) {
    return IntStream.range(first, last).mapToDouble(i -> km(fixes.get(i), fixes.get(i + 1))).sum();
  }

  private double km(Fix from, Fix to) {
    return Math.hypot(
        frame.acrossKm(from.lon(), from.lat()) - frame.acrossKm(to.lon(), to.lat()),
        frame.alongKm(from.lon(), from.lat()) - frame.alongKm(to.lon(), to.lat()));
  }
}
