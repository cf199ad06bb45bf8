package org.taxidispatch.jobs.stages.replay;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.store.tables.ReplaySummaryRow;

/**
 * Service against empty km for each policy.
 *
 * @param dailyWaits the mean wait by policy and date
 * @param dailyLostShares the share of riders who gave up, by policy and date
 */
public record ReplayResult(
    List<ReplaySummaryRow> summary,
    int vehicles,
    Speed speed,
    Map<String, Map<LocalDate, Double>> dailyWaits,
    Map<String, Map<LocalDate, Double>> dailyLostShares)
    implements StageResult {
  /**
   * The vehicles' mean speed, and whether it was learnt from the trips or taken from the settings.
   */
  public record Speed(double kmh, boolean learnt) {}
}
