package org.taxidispatch.jobs.stages.replay;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.core.simulation.NeglectedPlace;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.scenario.Traffic;
import org.taxidispatch.jobs.store.tables.ReplayDayRow;
import org.taxidispatch.jobs.store.tables.ReplaySummaryRow;

/**
 * Service against empty km for each policy.
 *
 * @param dailyDelays the delay by policy and date
 * @param dailyLostShares the share of riders who gave up, by policy and date
 * @param dailyEmptyKm per served trip, by policy and date
 * @param rows the days of the policies that were not told the true demand
 * @param regions those that the days count riders by; none if the city was not cut into any
 */
public record ReplayResult(
    List<ReplaySummaryRow> summary,
    int vehicles,
    Traffic.Speed speed,
    Map<String, Map<LocalDate, Double>> dailyDelays,
    Map<String, Map<LocalDate, Double>> dailyLostShares,
    Map<String, Map<LocalDate, Double>> dailyEmptyKm,
    List<ReplayDayRow> rows,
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

  public int dayCount() {
    return summary.get(0).days();
  }
}
