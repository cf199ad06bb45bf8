package org.taxidispatch.core.simulation;

import java.io.Serializable;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.learning.travel.Travel;

/** What riders pay, and what vehicles cost. Every amount is in one currency. */
public record Costs(
    double baseFare, double farePerKm, double farePerMinute, double costPerKm, double costPerHour)
    implements Serializable {
  public static final Costs NONE = new Costs(0, 0, 0, 0, 0);

  public boolean areGiven() {
    return baseFare + farePerKm + farePerMinute + costPerKm + costPerHour > 0;
  }

  /**
   * A rider pays for the direct ride, whatever way the vehicle takes. NaN if no costs are given.
   */
  double fare(Request request, double pickupSecond, Travel travel) {
    return areGiven()
        ? baseFare
            + farePerKm * request.directKm(travel)
            + farePerMinute * request.directSeconds(travel, pickupSecond) / 60
        : Double.NaN;
  }

  /** NaN if no costs are given. */
  double cost(double km, double hours) {
    return areGiven() ? costPerKm * km + costPerHour * hours : Double.NaN;
  }
}
