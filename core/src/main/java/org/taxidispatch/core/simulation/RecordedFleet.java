package org.taxidispatch.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.model.FleetMix;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.simulation.DriverDay.Ride;

/**
 * What the real drivers did for the rides that a replay serves. The time and km that went into
 * other rides are left out, as they are for the simulated fleet.
 */
public final class RecordedFleet {
  /** What only the recorded fleet has. */
  static final List<Measure> OWN_MEASURES =
      List.of(
          Measure.TRACED_HOURS,
          Measure.TRACED_EMPTY_KM,
          Measure.TRACED_KM_RATIO,
          Measure.RIDE_TIME_RATIO,
          Measure.RIDE_TIME_ERROR);

  /** A trace has too few fixes in a shorter ride to tell its length. */
  private static final double LEAST_MEASURED_KM = 1;

  private final Map<Long, DriverDay> byVehicle = new TreeMap<>();

  /** Notes a trip, if it is of a known vehicle. */
  void add(Trip trip, @Nullable Request request, @Nullable Point end) {
    if (trip.vehicle != Trip.NONE && trip.count == 1) {
      byVehicle.computeIfAbsent(trip.vehicle, id -> new DriverDay()).add(trip, request, end);
    }
  }

  /** The vehicles with their own hours. Each starts at its first pickup. */
  public List<Roster.Member> members(FleetMix mix, int offDutySeconds) {
    List<Roster.Member> members = new ArrayList<>();
    byVehicle.forEach(
        (id, day) -> {
          List<Ride> rides = day.rides(offDutySeconds);
          if (!rides.isEmpty()) {
            members.add(
                new Roster.Member(
                    id.toString(),
                    rides.get(0).request().from(),
                    mix.seatsOf(members.size()),
                    day.duty(offDutySeconds),
                    null));
          }
        });
    return members;
  }

  /**
   * Null if no replayed ride names its vehicle. All km are in the travel model's terms, as the
   * replay's are: where it finds rides shorter than their traces, the drivers' traced empty km
   * shrink alike.
   */
  @Nullable FleetWork work(
      List<Request> requests, DispatchRules rules, Costs costs, int offDutySeconds) {
    List<Roster.Member> members = members(rules.mix(), offDutySeconds);
    if (members.isEmpty()) {
      return null;
    }
    Travel travel = rules.travel();
    List<List<Ride>> rides =
        byVehicle.values().stream()
            .map(day -> day.rides(offDutySeconds))
            .filter(own -> !own.isEmpty())
            .toList();
    List<Ride> all = rides.stream().flatMap(List::stream).toList();
    double kmRatio = tracedKmRatio(all, travel);
    VehicleTotals totals = new VehicleTotals(members, requests, costs, travel);
    double emptyKm = 0;
    double modelSeconds = 0;
    double errorSeconds = 0;
    for (int vehicle = 0; vehicle < rides.size(); vehicle++) {
      for (Ride ride : rides.get(vehicle)) {
        double km = ride.tracedEmptyKm() / (kmRatio > 0 ? kmRatio : 1) + ride.untracedEmptyKm();
        emptyKm += km;
        totals.droveEmpty(vehicle, km, ride.freeSecond());
        totals.pickedUp(vehicle, ride.request(), ride.second());
        totals.carried(vehicle, ride.request().directKm(travel), ride.second(), ride.endSecond());
        double seconds = ride.request().directSeconds(travel, ride.second());
        modelSeconds += seconds;
        errorSeconds += Math.abs(seconds - (ride.endSecond() - ride.second()));
      }
    }
    double recordedSeconds =
        all.stream().mapToDouble(ride -> ride.endSecond() - ride.second()).sum();
    Measurements known =
        new Measurements()
            .put(Measure.SERVED, all.size())
            .put(Measure.EMPTY_KM, emptyKm)
            .put(Measure.SHARE_ERROR, shareError(all, requests, rules.slots()))
            .put(Measure.RIDE_TIME_RATIO, modelSeconds / recordedSeconds)
            .put(Measure.RIDE_TIME_ERROR, errorSeconds / recordedSeconds);
    if (kmRatio > 0) {
      known
          .put(Measure.TRACED_KM_RATIO, kmRatio)
          .put(
              Measure.TRACED_HOURS,
              byVehicle.values().stream().mapToDouble(DriverDay::tracedHours).sum())
          .put(
              Measure.TRACED_EMPTY_KM,
              byVehicle.values().stream().mapToDouble(DriverDay::tracedEmptyKm).sum());
    }
    return totals.result(known, List.of(), 0);
  }

  /** NaN without traces. The median leaves out rides with errands. */
  private static double tracedKmRatio(List<Ride> rides, Travel travel) {
    return StatUtils.percentile(
        rides.stream()
            .filter(ride -> ride.tracedKm() >= LEAST_MEASURED_KM)
            .mapToDouble(ride -> ride.tracedKm() / ride.request().directKm(travel))
            .filter(Double::isFinite)
            .toArray(),
        50);
  }

  /**
   * In the middle of each slot, a vacant driver is taken to be on a straight way to the next
   * pickup.
   */
  private static double shareError(List<Ride> rides, List<Request> requests, Slots slots) {
    Map<Integer, List<Point>> vacant = new TreeMap<>();
    for (Ride ride : rides) {
      int firstSlot = (ride.freeSecond() + slots.seconds() / 2) / slots.seconds();
      for (int slot = firstSlot; (slot + 0.5) * slots.seconds() < ride.second(); slot++) {
        double share =
            ((slot + 0.5) * slots.seconds() - ride.freeSecond())
                / (ride.second() - ride.freeSecond());
        vacant
            .computeIfAbsent(slot, key -> new ArrayList<>())
            .add(ride.freeAt().toward(ride.request().from(), share));
      }
    }
    ShareError error = new ShareError(vacant.isEmpty() ? List.of() : requests, slots);
    vacant.forEach(error::add);
    return error.mean();
  }
}
