package org.taxidispatch.core.dispatch;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.charging.Battery;
import org.taxidispatch.core.regions.Point;

/** Something that happened to a vehicle or a rider, of which a {@link DispatchEngine} is told. */
public sealed interface FleetEvent {
  /**
   * A vehicle joins the fleet, vacant and on duty.
   *
   * @param seats the most riders that it can take
   * @param readyInSeconds until it can set off
   * @param battery null unless it is electric
   */
  record VehicleAdded(
      String vehicleId, Point position, int seats, double readyInSeconds, @Nullable Battery battery)
      implements FleetEvent {}

  /**
   * A party that is new to the engine has been on board since some second. It gets out after those
   * who were named before it.
   */
  record RiderOnBoard(Request request, String vehicleId, double pickupSecond)
      implements FleetEvent {}

  /** A vacant electric vehicle is at the charger nearest to a place, or on its way there. */
  record ChargeBegun(String vehicleId, Point place) implements FleetEvent {}

  /**
   * A vacant vehicle turns out to be on a ride that the engine did not give it.
   *
   * @param end empty if that is unknown; the vehicle is then left out of future supply
   * @param freeInSeconds until the riders are out
   */
  record RideUnderWay(String vehicleId, int party, Optional<Point> end, double freeInSeconds)
      implements FleetEvent {}

  /** A vehicle that goes off duty ends its move, finishes its rides, and takes no more. */
  record DutyChanged(String vehicleId, boolean onDuty) implements FleetEvent {}

  /**
   * A vacant vehicle sets off for a place in the region with this index, unless it lacks the range.
   */
  record MoveBegun(String vehicleId, Point place, int region) implements FleetEvent {}

  /** A vacant vehicle stops at the first place where it may. */
  record MoveEnded(String vehicleId) implements FleetEvent {}

  /** A party waits for a vehicle. No other may have its id. */
  record RideRequested(Request request) implements FleetEvent {}

  /**
   * A party that is new to the engine has a vehicle already, which fetches it after its other
   * tasks.
   */
  record RidePromised(Request request, String vehicleId) implements FleetEvent {}

  /**
   * A simulated vehicle is given these pickups and drop-offs by another engine, in place of all its
   * tasks. If rides are shared, stops at one place are made together.
   */
  record StopsGiven(String vehicleId, List<PlannedStop> stops, boolean shared)
      implements FleetEvent {}

  /** A party gave up without a vehicle. The policy is told at its next decision. */
  record RiderGaveUp(Request request) implements FleetEvent {}
}
