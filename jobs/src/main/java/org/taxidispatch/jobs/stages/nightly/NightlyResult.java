package org.taxidispatch.jobs.stages.nightly;

import java.util.List;
import java.util.OptionalInt;
import org.taxidispatch.jobs.runtime.progress.StageResult;

/**
 * How a night went.
 *
 * @param run the run that it published; empty if nothing was new
 * @param gradedDays the days that it added to {@code nightly_metrics}
 * @param skippedNames files whose names do not look like those of trip files, unless an ingest has
 *     reported them
 */
public record NightlyResult(OptionalInt run, int gradedDays, List<String> skippedNames)
    implements StageResult {}
