package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a fleet did and earned in a day. Money is NaN where no costs are given.
 *
 * @param hours on duty
 * @param km all that it drove, with riders or without
 * @param inUseByHour the mean number of vehicles with riders on board
 * @param energy null unless some vehicle is electric
 * @param vehicles null where only the totals are kept
 */
public record FleetWork(
    double hours,
    double km,
    double revenue,
    double cost,
    Spread spread,
    List<Double> inUseByHour,
    @Nullable FleetEnergy energy,
    @Nullable Vehicles vehicles)
    implements Serializable {
  /** The 10th and 90th percentiles among the vehicles that were on duty for an hour or more. */
  public record Spread(
      double lowRidesPerHour,
      double highRidesPerHour,
      double lowTakingsPerHour,
      double highTakingsPerHour)
      implements Serializable {}

  /**
   * Each vehicle's day. These are arrays, since a replay holds millions.
   *
   * @param ids empty if the vehicles are named by their numbers
   * @param startKwh NaN for one that is not electric, like the kWh that it used; both are empty if
   *     none is
   */
  public record Vehicles(
      List<String> ids,
      double[] hours,
      int[] rides,
      double[] km,
      double[] emptyKm,
      double[] takings,
      double[] startKwh,
      double[] usedKwh)
      implements Serializable {
    public String id(int vehicle) {
      return ids.isEmpty() ? Integer.toString(vehicle) : ids.get(vehicle);
    }
  }

  public double margin() {
    return revenue - cost;
  }

  /** The summed hourly differences from another fleet's vehicles in use, as a share of those. */
  public double inUseErrorAgainst(FleetWork other) {
    return IntStream.range(0, inUseByHour.size())
            .mapToDouble(hour -> Math.abs(inUseByHour.get(hour) - other.inUseByHour.get(hour)))
            .sum()
        / other.inUseByHour.stream().mapToDouble(Double::doubleValue).sum();
  }

  FleetWork totals() {
    return new FleetWork(
        hours,
        km,
        revenue,
        cost,
        spread,
        inUseByHour,
        energy == null ? null : energy.totals(),
        null);
  }
}
