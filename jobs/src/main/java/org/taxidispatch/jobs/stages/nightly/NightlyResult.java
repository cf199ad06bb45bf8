package org.taxidispatch.jobs.stages.nightly;

import java.util.List;
import org.taxidispatch.jobs.runtime.progress.StageResult;

/**
 * How a night went.
 *
 * @param rebuilt false if nothing was new, so that there is nothing to publish
 * @param skippedNames files whose names do not look like those of trip files, unless an ingest has
 *     reported them
 */
public record NightlyResult(boolean rebuilt, List<String> skippedNames) implements StageResult {}
