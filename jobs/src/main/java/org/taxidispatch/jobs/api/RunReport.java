package org.taxidispatch.jobs.api;

import java.util.List;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;

/**
 * What a call of a {@link Pipeline} did. Its figures are in the store's tables.
 *
 * @param run the number of the run that is now current
 * @param published false if there was nothing to do, as on a night without new files
 * @param droppedStages the stages whose tables no longer matched, and are not in this run
 * @param warnings what the command would have printed as warnings
 * @param answers whole sentences: a sweep's recommendation, or how a policy does against the real
 *     drivers
 */
@PublicApi
public record RunReport(
    int run,
    boolean published,
    List<String> droppedStages,
    List<String> warnings,
    List<String> answers) {
  @Internal
  public RunReport {}
}
