package org.taxidispatch.jobs.stages.replay;

import java.util.Map;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;

/** An evaluation for each value of one setting, in the order given. */
public record EvaluateSweepResult(String key, Map<String, EvaluateResult> byValue)
    implements StageResult {}
