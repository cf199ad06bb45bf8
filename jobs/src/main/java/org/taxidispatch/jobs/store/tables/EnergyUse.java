package org.taxidispatch.jobs.store.tables;

import java.util.List;
import java.util.stream.Stream;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.FleetEnergy;
import org.taxidispatch.jobs.runtime.parquet.Meaning;

/** The columns on electric vehicles, for a day or a mean day. They are null without any. */
public record EnergyUse(
    @Meaning(
            value =
                "What the [electric vehicles](charging.md) used in a day; null without any, like"
                    + " the next six.",
            unit = "kWh")
        double usedKwh,
    @Meaning(value = "What they charged.", unit = "kWh") double chargedKwh,
    @Meaning(
            value =
                "Of that, and at the mean price of what the fleet ends with less than it began. It"
                    + " is a part of `cost`.",
            unit = "money")
        double electricityCost,
    @Meaning(value = "The fleet's charge as the day begins.", unit = "fraction") double startCharge,
    @Meaning(value = "The same at midnight.", unit = "fraction") double finalCharge,
    @Meaning(value = "The mean wait for a plug.", unit = "s") double plugWaitS,
    @Meaning(value = "The part of the empty km that leads to plugs.", unit = "km")
        double kmToPlugs) {
  public static EnergyUse of(List<DayResult> results) {
    List<FleetEnergy> days =
        results.stream().flatMap(day -> Stream.ofNullable(day.work().energy())).toList();
    return new EnergyUse(
        DailyMean.over(days, FleetEnergy::usedKwh),
        DailyMean.over(days, FleetEnergy::chargedKwh),
        DailyMean.over(days, FleetEnergy::cost),
        DailyMean.over(days, FleetEnergy::startShare),
        DailyMean.over(days, FleetEnergy::finalShare),
        DailyMean.over(days, day -> 3600 * day.queueHours() / day.chargeCount()),
        DailyMean.over(days, FleetEnergy::kmToPlugs));
  }
}
