package org.taxidispatch.jobs.stages.replay;

import java.util.List;
import java.util.stream.Stream;
import org.taxidispatch.core.judging.tuning.TradeOffCurve;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.Measured;
import org.taxidispatch.core.simulation.NeglectedPlace;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.FleetDays;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.outputs.comparison.MoneyGain;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.scenario.Traffic;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;

/**
 * Service against empty km for each policy.
 *
 * @param rows the days of the policies that were not told the true demand
 * @param regions those that the days count riders by; none if the city was not cut into any
 */
public record ReplayResult(
    List<ReplayRow> summary,
    List<ReplayRow> rows,
    Traffic.Speed speed,
    boolean onTestDays,
    List<DayResult> days,
    List<Region> regions)
    implements StageResult {
  public List<NeglectedPlace> neglectedUnder(String policy) {
    return NeglectedPlace.among(
        regions,
        days.stream()
            .filter(day -> day.trial().policy().equals(policy))
            .map(DayResult::byRegion)
            .toList());
  }

  /** The rows of each group of riders; none if nobody booked or had a need. */
  public List<ReplayRow> groups() {
    List<ReplayRow> groups =
        days.stream().flatMap(ReplayRow::ofGroups).filter(row -> !row.knewTrueDemand()).toList();
    return groups.stream()
            .allMatch(row -> row.text(ReplayTables.RIDERS).equals(DayResult.IMMEDIATE))
        ? List.of()
        : groups;
  }

  @Override
  public List<String> answers() {
    return Stream.concat(
            AgainstDrivers.of(fleets().best()).map(AgainstDrivers::saving).stream(),
            MoneyGain.of(fleets()).map(MoneyGain::sentence).stream())
        .toList();
  }

  public Fleets fleets() {
    return Fleets.of(rows);
  }

  /** The size of the fleet on a mean day. */
  public int vehicles() {
    return (int) Math.round(Measured.mean(days, Measure.VEHICLES));
  }

  public int dayCount() {
    return summary.get(0).count(Measure.DAYS);
  }

  /** A policy's empty km a trip and its delay, by date. */
  TradeOffCurve.Run tradeOff(String policy) {
    FleetDays fleet = fleets().named(policy);
    return new TradeOffCurve.Run(
        fleet.values(Measure.EMPTY_KM_PER_TRIP), fleet.values(Measure.MEAN_DELAY_S));
  }
}
