package org.taxidispatch.core.dispatch.electric;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.learning.travel.Travel;
import org.taxidispatch.core.regions.Point;

/**
 * Where and when electric vehicles charge.
 *
 * @param spareKm an idle vehicle with less range than this, beyond the way to a plug, goes to
 *     charge
 * @param upToShare of the capacity, at which a charge ends
 * @param pricesByHour of a kWh
 * @param demand what a plan goes by; null if vehicles charge only when they run low
 */
public record Charging(
    List<Charger> chargers,
    double spareKm,
    double upToShare,
    List<Double> pricesByHour,
    @Nullable ChargingDemand demand)
    implements Serializable {
  public static final Charging NONE =
      new Charging(List.of(), 0, 1, Collections.nCopies(HourOfDay.COUNT, 0.0), null);

  /**
   * No ride or move may use this last range, since a vehicle that is diverted drives a little
   * farther.
   */
  private static final double RESERVE_KM = 2;

  /** The range that a vehicle must have left at a place. */
  public double neededKmAt(Point place, Travel travel) {
    return RESERVE_KM + travel.km(place, chargers.get(nearestTo(place)).place());
  }

  /** The index of the nearest charger by street distance. */
  public int nearestTo(Point place) {
    int nearest = 0;
    double leastKm = Double.POSITIVE_INFINITY;
    for (int charger = 0; charger < chargers.size(); charger++) {
      double km = place.kmTo(chargers.get(charger).place());
      if (km < leastKm) {
        nearest = charger;
        leastKm = km;
      }
    }
    return nearest;
  }

  /** About the share of its capacity at which a vehicle must charge. */
  public double lowShare(Battery battery) {
    return Math.min(upToShare, (spareKm + RESERVE_KM) * battery.kwhPerKm() / battery.capacityKwh());
  }

  public int plugs() {
    return chargers.stream().mapToInt(Charger::plugs).sum();
  }

  public double meanPrice() {
    return pricesByHour.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
