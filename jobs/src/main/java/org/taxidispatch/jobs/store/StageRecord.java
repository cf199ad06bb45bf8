package org.taxidispatch.jobs.store;

import java.util.List;
import java.util.Map;

/**
 * How a stage's current tables were made.
 *
 * @param id changes whenever the stage runs
 * @param facts what the stage found, such as the size of the fleet
 */
public record StageRecord(
    String id, Map<String, String> settings, Map<String, String> facts, List<String> tables) {
  /** The fact of a night that names the last day in {@code nightly_metrics}. */
  public static final String LAST_GRADED_DATE = "last-graded-date";

  public String fact(String name) {
    return facts.getOrDefault(name, "");
  }
}
