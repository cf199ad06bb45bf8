package org.taxidispatch.core.learning.travel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.regions.Region;

/**
 * How well a model tells the durations of some trips. Errors are shares of the recorded duration.
 *
 * @param medianError of their sizes
 * @param medianBias of their signed values; above zero, the model is too slow
 */
public record TravelScore(int trips, double medianError, double medianBias) {
  public static TravelScore of(Travel travel, List<TimedTrip> trips, List<Region> regions) {
    double[] errors = seconds(travel, trips, regions);
    Arrays.setAll(errors, trip -> errors[trip] / trips.get(trip).seconds() - 1);
    return new TravelScore(
        errors.length,
        StatUtils.percentile(Arrays.stream(errors).map(Math::abs).toArray(), 50),
        StatUtils.percentile(errors, 50));
  }

  /** Whether a car can stop near both ends of a trip. */
  public static boolean covers(Travel travel, TimedTrip trip, List<Region> regions) {
    return travel.reaches(trip.start(regions)) && travel.reaches(trip.end(regions));
  }

  /** What a model says of each trip, in the traffic of its type of day. */
  static double[] seconds(Travel travel, List<TimedTrip> trips, List<Region> regions) {
    Map<String, Travel> byType = new HashMap<>();
    return trips.stream()
        .mapToDouble(
            trip ->
                byType.computeIfAbsent(trip.dayType(), travel::on).typicalSeconds(trip, regions))
        .toArray();
  }
}
