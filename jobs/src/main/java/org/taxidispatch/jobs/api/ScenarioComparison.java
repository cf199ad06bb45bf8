package org.taxidispatch.jobs.api;

import java.util.List;
import java.util.Map;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.jobs.outputs.comparison.ScenarioPair;

/**
 * How one named replay differs from another, on the dates that both have.
 *
 * @param differences one for each policy and measure
 * @param settings those that differ, by key, each with the base's value and then the other's
 * @param warnings what makes the differences doubtful, such as other days or other trips
 */
@PublicApi
public record ScenarioComparison(
    List<Difference> differences, Map<String, List<String>> settings, List<String> warnings) {
  @Internal
  public ScenarioComparison {}

  /**
   * One measure under both scenarios, as means over the days.
   *
   * @param policy its name, or {@code recorded} for the real drivers
   * @param measure such as {@code served_share}, {@code mean_wait_s}, {@code margin} or {@code
   *     yearly_margin}
   * @param base its value in the base
   * @param other its value in the other scenario
   * @param difference the second less the first
   * @param low the low end of the difference's 95% interval, paired by day; NaN for one day
   * @param high the high end
   */
  public record Difference(
      String policy,
      String measure,
      double base,
      double other,
      double difference,
      double low,
      double high) {
    @Internal
    public Difference {}
  }

  static ScenarioComparison of(ScenarioPair pair) {
    return new ScenarioComparison(
        pair.differences().stream()
            .map(
                each ->
                    new Difference(
                        each.policy(),
                        each.measure().key(),
                        each.base(),
                        each.other(),
                        each.change().mean(),
                        each.change().low(),
                        each.change().high()))
            .toList(),
        pair.settings(),
        pair.warnings());
  }
}
