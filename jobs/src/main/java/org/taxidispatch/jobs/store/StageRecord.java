package org.taxidispatch.jobs.store;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * How a stage's current tables were made.
 *
 * @param id changes whenever the stage runs
 * @param facts what the stage found, such as the size of the fleet
 * @param warnings what its command warned of; none if an earlier release made it
 */
public record StageRecord(
    String id,
    Map<String, String> settings,
    Map<String, String> facts,
    List<String> tables,
    List<String> warnings) {
  /** The fact of a night that names the last day in {@code nightly_metrics}. */
  public static final String LAST_GRADED_DATE = "last-graded-date";

  /** The fact of a sweep that holds its recommendation, in whole sentences. */
  public static final String ADVICE = "advice";

  public StageRecord {
    warnings = List.copyOf(Objects.requireNonNullElse(warnings, List.of()));
  }

  /** The run that began the stage. No earlier one has its tables. */
  public int firstRun() {
    return Draft.runOfFolder(id).orElse(0);
  }

  StageRecord warnedOf(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).distinct().toList();
    return new StageRecord(id, settings, facts, tables, all);
  }

  public String fact(String name) {
    return facts.getOrDefault(name, "");
  }
}
