package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.electric.Charge;

/**
 * What a fleet, simulated or recorded, did and earned in a day.
 *
 * @param inUseByHour the mean number of vehicles with riders on board
 * @param charges empty where only the totals are kept
 * @param vehicles null where only the totals are kept
 */
public record FleetWork(
    Measurements measurements,
    List<Double> inUseByHour,
    List<Measurements> byHour,
    List<Charge> charges,
    @Nullable Vehicles vehicles)
    implements Serializable {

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

  /** The summed hourly differences from another fleet's vehicles in use, as a share of those. */
  double inUseErrorAgainst(FleetWork other) {
    return IntStream.range(0, inUseByHour.size())
            .mapToDouble(hour -> Math.abs(inUseByHour.get(hour) - other.inUseByHour.get(hour)))
            .sum()
        / other.inUseByHour.stream().mapToDouble(Double::doubleValue).sum();
  }

  FleetWork totals() {
    return new FleetWork(measurements, inUseByHour, byHour, List.of(), null);
  }
}
