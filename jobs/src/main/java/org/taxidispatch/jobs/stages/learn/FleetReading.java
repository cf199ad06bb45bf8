package org.taxidispatch.jobs.stages.learn;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.fleet.Movements;

/**
 * What one method found in some dates.
 *
 * @param byDate what it found for each date with data
 * @param byType movements, summed over the training days of each type
 */
record FleetReading<T>(Map<LocalDate, T> byDate, Map<String, Movements> byType)
    implements Serializable {
  FleetReading() {
    this(new TreeMap<>(), new TreeMap<>());
  }

  void learn(Day day, Movements movements) {
    byType.merge(day.type(), movements, Movements::add);
  }

  FleetReading<T> plus(FleetReading<T> other) {
    byDate.putAll(other.byDate);
    other.byType.forEach((type, movements) -> byType.merge(type, movements, Movements::add));
    return this;
  }
}
