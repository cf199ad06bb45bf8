package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.taxidispatch.core.spi.VehicleValue;

/**
 * All that a {@link DispatchEngine} knows at one time, as plain values. It holds no map, model or
 * setting, so it is small, and must be restored with the same {@link EngineSetup}. Its form may
 * change between releases.
 */
public final class EngineState implements Serializable {
  private static final long serialVersionUID = 1;

  final Instant origin;
  final int second;
  final List<Vehicle.Saved> vehicles;
  final List<Request> waiting;
  final List<Request> lostSinceDecision;
  final VehicleValue vehicleValue;
  final byte[] policyState;
  final byte[] matcherState;
  final ChargingDispatch.Saved charging;

  EngineState(
      Instant origin,
      int second,
      List<Vehicle.Saved> vehicles,
      List<Request> waiting,
      List<Request> lostSinceDecision,
      VehicleValue vehicleValue,
      byte[] policyState,
      byte[] matcherState,
      ChargingDispatch.Saved charging) {
    this.charging = charging;
    this.origin = origin;
    this.second = second;
    this.vehicles = vehicles;
    this.waiting = List.copyOf(waiting);
    this.lostSinceDecision = List.copyOf(lostSinceDecision);
    this.vehicleValue = vehicleValue;
    this.policyState = policyState.clone();
    this.matcherState = matcherState.clone();
  }
}
