package org.taxidispatch.jobs.stages.replay;

import java.util.List;
import java.util.Map;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.store.tables.SweepCurveRow;

/**
 * A replay for each value of one setting, in the order given, how the policies' curves compare, and
 * the sentences that recommend a value.
 */
public record SweepResult(
    String key, Map<String, ReplayResult> byValue, List<SweepCurveRow> curves, List<String> answers)
    implements StageResult {}
