package org.taxidispatch.jobs.stages.evaluate;

import java.util.List;
import org.taxidispatch.core.evaluation.Verdict;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.store.tables.PolicySummaryRow;

/** The policies side by side, and which of them cost least. */
public record EvaluateResult(List<PolicySummaryRow> summary, Verdict byCost)
    implements StageResult {}
