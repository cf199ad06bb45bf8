package org.taxidispatch.jobs.inputs.rows;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a source's pickup times were read, and when in the day they fall. Its fields are stored, as
 * JSON.
 *
 * @param requestTimes whether any trip is timed by its request
 */
public record TimeProfile(
    List<Conversion> conversions, List<Long> tripsByHour, boolean requestTimes)
    implements Serializable {
  public static final int HOURS = 24;
  public static final TimeProfile EMPTY =
      new TimeProfile(List.of(), Collections.nCopies(HOURS, 0L), false);

  public TimeProfile plus(TimeProfile other) {
    return new TimeProfile(
        Stream.concat(conversions.stream(), other.conversions.stream())
            .distinct()
            .sorted()
            .toList(),
        IntStream.range(0, HOURS)
            .mapToObj(hour -> tripsByHour.get(hour) + other.tripsByHour.get(hour))
            .toList(),
        requestTimes || other.requestTimes);
  }
}
