package org.taxidispatch.core.dispatch;

import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Order;

/**
 * What a policy wants of one vacant vehicle.
 *
 * @param vehicle its number, from 0 in the order in which the vehicles were added
 * @param fromRegion the index of the region that it is in
 * @param changesCourse false if the vehicle is doing this already
 */
public record MoveOrder(
    int vehicle, String vehicleId, int fromRegion, Order order, boolean changesCourse) {
  public boolean stays() {
    return order.staysIn(fromRegion);
  }

  /**
   * Where the move ends. If the policy names no place, the same vehicle always draws the same one,
   * so a repeated order does not turn it round.
   */
  public Point destination(DispatchRules rules, int wallSecond, long seed) {
    return rules
        .travel()
        .stopNear(
            order
                .station()
                .orElseGet(
                    () ->
                        rules
                            .rasterAt(wallSecond)
                            .draw(order.region(), Seeds.stream(seed, vehicle, order.region()))));
  }
}
