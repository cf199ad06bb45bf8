package org.taxidispatch.jobs.api;

import java.util.List;
import java.util.OptionalInt;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;

/**
 * What replays say of a trial that has yet to run.
 *
 * @param needs one for each measure
 * @param summary all of it in sentences, as {@code trial} prints it
 */
@PublicApi
public record TrialPlan(List<Need> needs, String summary) {
  @Internal
  public TrialPlan {}

  /**
   * What it takes to find the difference in one measure.
   *
   * @param measure one of those of {@link TrialResult.Difference}
   * @param effect arm B all day less arm A all day
   * @param seenEffect the difference when they take turns
   * @param days after which a trial finds that four times in five; empty if it takes over a year
   * @param foundInTwoWeeks the least difference that 14 days find as often
   */
  public record Need(
      String measure, double effect, double seenEffect, OptionalInt days, double foundInTwoWeeks) {
    @Internal
    public Need {}
  }
}
