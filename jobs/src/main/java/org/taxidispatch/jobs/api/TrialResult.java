package org.taxidispatch.jobs.api;

import java.util.List;
import org.taxidispatch.core.Internal;
import org.taxidispatch.core.PublicApi;

/**
 * What a trial of the service has found.
 *
 * @param first the policy of arm A, with the settings in which B differs
 * @param second those of arm B
 * @param blocks how many count
 * @param differences one for each measure
 * @param summary all of it in sentences, as {@code trial} prints it
 */
@PublicApi
public record TrialResult(
    String first, String second, int blocks, List<Difference> differences, String summary) {
  @Internal
  public TrialResult {}

  /**
   * One measure under both arms, at equal forecast demand.
   *
   * @param measure {@code delay_s}, {@code mean_wait_s}, {@code lost_share}, {@code mean_ride_s},
   *     {@code empty_km_per_ride} or {@code rides_per_hour}
   * @param first its value under A
   * @param second its value under B
   * @param difference the second less the first
   * @param low the low end of the difference's 95% interval; NaN if an arm has nothing to measure
   * @param high the high end
   */
  public record Difference(
      String measure, double first, double second, double difference, double low, double high) {
    @Internal
    public Difference {}
  }
}
