package org.taxidispatch.core.simulation;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.charging.Battery;
import org.taxidispatch.core.dispatch.charging.Charge;
import org.taxidispatch.core.dispatch.charging.Charging;
import org.taxidispatch.core.learning.travel.HourOfDay;

/**
 * What the electric vehicles of a fleet used and charged in a day.
 *
 * @param cost of the kWh that were charged, and at the mean price of any that the fleet ends with
 *     less than it began
 * @param finalShare of the batteries' capacity, at midnight
 * @param queueHours waited for a plug
 * @param charges empty where only the totals are kept
 */
public record FleetEnergy(
    double usedKwh,
    double chargedKwh,
    double cost,
    double startShare,
    double finalShare,
    double queueHours,
    double kmToPlugs,
    int chargeCount,
    List<Charge> charges)
    implements Serializable {
  /** Null if no vehicle is electric. The km are each vehicle's. */
  static @Nullable FleetEnergy of(
      List<Roster.Member> members,
      double[] km,
      double kmToPlugs,
      List<Charge> charges,
      Charging rules) {
    double capacityKwh = 0;
    double startKwh = 0;
    double usedKwh = 0;
    for (int vehicle = 0; vehicle < km.length; vehicle++) {
      Battery battery = members.get(vehicle).battery();
      if (battery != null) {
        capacityKwh += battery.capacityKwh();
        startKwh += battery.kwh();
        usedKwh += km[vehicle] * battery.kwhPerKm();
      }
    }
    double chargedKwh = 0;
    double byMidnightKwh = 0;
    double cost = 0;
    for (Charge charge : charges) {
      for (int hour = (int) (charge.startSecond() / 3600);
          3600.0 * hour < charge.endSecond();
          hour++) {
        double kwh =
            charge.kwhBetween(
                3600.0 * hour, 3600.0 * (hour + 1), rules.chargers().get(charge.charger()).kw());
        chargedKwh += kwh;
        byMidnightKwh += hour < HourOfDay.COUNT ? kwh : 0;
        cost += kwh * rules.pricesByHour().get(hour % HourOfDay.COUNT);
      }
    }
    return capacityKwh == 0
        ? null
        : new FleetEnergy(
            usedKwh,
            chargedKwh,
            cost + rules.meanPrice() * (usedKwh - chargedKwh),
            startKwh / capacityKwh,
            (startKwh + byMidnightKwh - usedKwh) / capacityKwh,
            charges.stream()
                    .mapToDouble(charge -> charge.startSecond() - charge.arrivalSecond())
                    .sum()
                / 3600,
            kmToPlugs,
            charges.size(),
            List.copyOf(charges));
  }

  FleetEnergy totals() {
    return new FleetEnergy(
        usedKwh,
        chargedKwh,
        cost,
        startShare,
        finalShare,
        queueHours,
        kmToPlugs,
        chargeCount,
        List.of());
  }
}
