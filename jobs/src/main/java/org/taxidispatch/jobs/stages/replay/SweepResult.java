package org.taxidispatch.jobs.stages.replay;

import java.util.Map;
import org.taxidispatch.jobs.runtime.progress.StageResult;

/** A replay for each value of one setting, in the order given. */
public record SweepResult(String key, Map<String, ReplayResult> byValue) implements StageResult {}
