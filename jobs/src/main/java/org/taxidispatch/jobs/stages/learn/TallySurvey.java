package org.taxidispatch.jobs.stages.learn;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.DayVolume;

/**
 * What the calendar and the regions are found from.
 *
 * @param volumes each date's trips, inside the cells and outside
 * @param pickups of all those dates, by slot and cell
 */
record TallySurvey(Map<LocalDate, DayVolume> volumes, double[][] pickups) implements Serializable {
  TallySurvey plus(TallySurvey other) {
    return new TallySurvey(
        Tallies.union(volumes, other.volumes), Vectors.addRows(pickups, other.pickups));
  }
}
