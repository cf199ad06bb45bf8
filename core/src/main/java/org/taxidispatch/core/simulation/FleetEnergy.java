package org.taxidispatch.core.simulation;

import java.util.List;
import org.taxidispatch.core.dispatch.electric.Battery;
import org.taxidispatch.core.dispatch.electric.Charge;
import org.taxidispatch.core.dispatch.electric.Charging;
import org.taxidispatch.core.foundations.trips.Slots;

/** Measures what the electric vehicles of a fleet used and charged in a day. */
final class FleetEnergy {
  private FleetEnergy() {}

  /** Measures nothing if no vehicle is electric. The km are each vehicle's. */
  static Measurements of(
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
    if (capacityKwh == 0) {
      return new Measurements();
    }
    double chargedKwh = 0;
    double cost = 0;
    double busySeconds = 0;
    for (Charge charge : charges) {
      // What a vehicle takes after midnight belongs to the next day.
      double endSecond = Math.min(Slots.DAY_SECONDS, charge.endSecond());
      busySeconds += Math.max(0, endSecond - charge.startSecond());
      for (int hour = (int) (charge.startSecond() / 3600); 3600.0 * hour < endSecond; hour++) {
        double kwh =
            charge.kwhBetween(
                3600.0 * hour, 3600.0 * (hour + 1), rules.chargers().get(charge.charger()).kw());
        chargedKwh += kwh;
        cost += kwh * rules.pricesByHour().get(hour);
      }
    }
    double queueHours =
        charges.stream().mapToDouble(charge -> charge.startSecond() - charge.arrivalSecond()).sum()
            / 3600;
    return new Measurements()
        .put(Measure.USED_KWH, usedKwh)
        .put(Measure.CHARGED_KWH, chargedKwh)
        .put(Measure.PLUG_USE, busySeconds / Slots.DAY_SECONDS / rules.plugs())
        .put(Measure.ELECTRICITY_COST, cost + rules.meanPrice() * (usedKwh - chargedKwh))
        .put(Measure.START_CHARGE, startKwh / capacityKwh)
        .put(Measure.FINAL_CHARGE, (startKwh + chargedKwh - usedKwh) / capacityKwh)
        .put(Measure.PLUG_WAIT_S, 3600 * queueHours / charges.size())
        .put(Measure.KM_TO_PLUGS, kmToPlugs);
  }
}
