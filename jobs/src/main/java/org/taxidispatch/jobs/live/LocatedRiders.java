package org.taxidispatch.jobs.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.FleetEvent;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.jobs.inputs.rows.CityTime;
import org.taxidispatch.jobs.inputs.side.WaitingFile;

/**
 * Turns the riders of a request into the events that tell an engine of them. Each request's id is
 * its rider's index.
 */
record LocatedRiders(PlanRequest request, LiveMap map, LocatedFleet fleet) {
  /** Clocks may differ by this much. A later request has the wrong time zone or date. */
  private static final int MOST_SECONDS_AHEAD = 300;

  List<FleetEvent> events(Consumer<String> warnings) {
    List<WaitingFile.Rider> riders = request.riders().orElse(List.of());
    List<FleetEvent> events = new ArrayList<>();
    List<String> outside = new ArrayList<>();
    List<String> tooLarge = new ArrayList<>();
    int onBoard = 0;
    for (int index = 0; index < riders.size(); index++) {
      WaitingFile.Rider rider = riders.get(index);
      if (rider.pickupTime().isPresent()) {
        // They go first, since those who were promised the vehicle are fitted around them.
        events.add(onBoard++, onBoard(index, rider, rider.pickupTime().get()));
        continue;
      }
      Optional<Point> from = map.stopAt(rider.lon(), rider.lat());
      if (from.isEmpty()) {
        outside.add(rider.id());
        continue;
      }
      Request ride = ride(index, rider, from.get());
      if (rider.vehicle().isPresent()) {
        if (rider.party() <= largestPartyOfVehicle(rider)) {
          events.add(new FleetEvent.RidePromised(ride, rider.vehicle().get()));
          continue;
        }
        tooLarge.add(rider.id());
      }
      events.add(
          ride.second() + map.rules().patienceSeconds() < request.second()
              ? new FleetEvent.RiderGaveUp(ride)
              : new FleetEvent.RideRequested(ride));
    }
    LocatedFleet.warnOf(
        outside,
        "rider",
        "outside every region or far from any road, and left out; check the positions of",
        warnings);
    LocatedFleet.warnOf(
        riders.stream()
            .filter(rider -> rider.party() > fleet.mostSeats() && rider.vehicle().isEmpty())
            .map(WaitingFile.Rider::id)
            .toList(),
        "rider",
        "with a party larger than any vehicle, and left without one",
        warnings);
    LocatedFleet.warnOf(
        tooLarge,
        "rider",
        "with a party too large for the vehicle that was named, and matched anew",
        warnings);
    return events;
  }

  private FleetEvent onBoard(int index, WaitingFile.Rider rider, CityTime pickupTime) {
    if (rider.vehicle().isEmpty() || largestPartyOfVehicle(rider) == Integer.MAX_VALUE) {
      throw new InputException(
          ("The rider '%s' has a pickup_time, and so is on board. Name its vehicle, and"
                  + " list that as it would be without its riders: vacant, with all its seats.")
              .formatted(rider.id()));
    }
    return new FleetEvent.RiderOnBoard(
        ride(index, rider, map.point(rider.lon(), rider.lat())),
        rider.vehicle().get(),
        request.second()
            - (double) Math.max(0, request.time().secondsSince(pickupTime, -MOST_SECONDS_AHEAD)));
  }

  private Request ride(int index, WaitingFile.Rider rider, Point from) {
    long waitedSeconds = request.time().secondsSince(rider.time(), -MOST_SECONDS_AHEAD);
    if (waitedSeconds < -MOST_SECONDS_AHEAD) {
      throw new InputException(
          ("The rider '%s' asked at %s, after the time of the plan; check"
                  + " both times and their time zones.")
              .formatted(rider.id(), rider.time().wall()));
    }
    int second = request.second() - (int) Math.min(Slots.DAY_SECONDS, Math.max(0, waitedSeconds));
    return map.stopAt(rider.toLon(), rider.toLat())
        .map(to -> new Request(index, second, from, to, rider.party(), null))
        .orElseGet(() -> Request.withoutDestination(index, second, from, rider.party()));
  }

  private int largestPartyOfVehicle(WaitingFile.Rider rider) {
    String vehicle = rider.vehicle().orElseThrow();
    return fleet
        .largestPartyOf(vehicle)
        .orElseThrow(
            () ->
                new InputException(
                    ("The rider '%s' waits for the vehicle '%s'. That must be in the fleet, on"
                         + " duty, and either vacant or on a ride whose end is given; correct it,"
                         + " or leave the rider's vehicle empty.")
                        .formatted(rider.id(), vehicle)));
  }
}
