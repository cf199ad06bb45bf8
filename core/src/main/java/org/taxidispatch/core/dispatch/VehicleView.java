package org.taxidispatch.core.dispatch;

import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.regions.Point;

/**
 * One vehicle as an engine has it now.
 *
 * @param target where it is driving to; null if it stands
 */
public record VehicleView(
    String id, Point position, Activity activity, @Nullable Point target, int freeSeats) {
  /** What it does. */
  public enum Activity {
    OFF_DUTY,
    IDLE,
    MOVING,
    FETCHING,
    CARRYING,
    CHARGING
  }

  static VehicleView of(Vehicle vehicle, int second) {
    return new VehicleView(
        vehicle.id,
        vehicle.positionAt(second),
        activity(vehicle),
        vehicle.motion.isDriving() ? vehicle.motion.legEnd() : null,
        vehicle.freeSeats());
  }

  private static Activity activity(Vehicle vehicle) {
    if (!vehicle.tasks().isEmpty()) {
      return vehicle.cabin.isEmpty() ? Activity.FETCHING : Activity.CARRYING;
    }
    if (vehicle.isCharging()) {
      return Activity.CHARGING;
    }
    return !vehicle.isOnDuty()
        ? Activity.OFF_DUTY
        : vehicle.motion.isDriving() ? Activity.MOVING : Activity.IDLE;
  }
}
