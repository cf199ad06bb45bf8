package org.taxidispatch.jobs.stages.evaluate;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.store.tables.PolicySummaryRow;

/** The policies side by side, and their mean regrets by policy and date. */
public record EvaluateResult(
    List<PolicySummaryRow> summary, Map<String, Map<LocalDate, Double>> dailyRegrets)
    implements StageResult {}
