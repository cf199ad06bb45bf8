package org.taxidispatch.jobs.scenario;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.DayRows;
import org.taxidispatch.jobs.store.learnt.RegionRows;

/**
 * What the trips tell of a city, through a build or through one pass over them.
 *
 * @param trainingDays those that traffic is learnt from
 * @param namedRegions whether the regions' ids mean something to the user
 */
public record CityFacts(City city, Days days, List<Day> trainingDays, boolean namedRegions) {
  static CityFacts ofBuild(Snapshot snapshot) throws IOException {
    Days days = DayRows.read(snapshot);
    return new CityFacts(RegionRows.read(snapshot), days, days.with(Day.Role.TRAINING), true);
  }
}
