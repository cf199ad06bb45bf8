package org.taxidispatch.jobs.scenario.trial;

import java.util.Map;
import org.taxidispatch.core.judging.trial.Arm;

/**
 * What makes a trial the same trial. Blocks that ran on other terms are never mixed with its own.
 *
 * @param first the name of arm A: its policy, and its values of the settings in which B differs
 * @param settings those of A that bear on dispatch, as far as they are not the defaults
 */
public record TrialTerms(
    String first,
    String second,
    int blockMinutes,
    double patienceSeconds,
    Map<String, String> settings) {
  public String nameOf(Arm arm) {
    return arm == Arm.A ? first : second;
  }

  /** Whether it sets a policy against itself, to show what chance alone does. */
  public boolean hasEqualArms() {
    return first.equals(second);
  }
}
