package org.taxidispatch.jobs.evaluate;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.policy.Horizons;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.settings.Keys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.tables.DayRows;
import org.taxidispatch.jobs.tables.RegionRows;
import org.taxidispatch.jobs.tables.SetRows;
import org.taxidispatch.jobs.tables.TensorRows;
import org.taxidispatch.jobs.tables.TransitionRows;

/** Reads what {@code build} learnt. */
public final class KnowledgeLoader {
  private KnowledgeLoader() {}

  /** With the sets of the windows that start in some slots. */
  public static Knowledge load(Snapshot snapshot, Settings settings, int[] slots)
      throws IOException {
    City city = RegionRows.read(snapshot);
    Horizons horizons =
        new Horizons(
            city,
            TransitionRows.read(snapshot, city),
            settings.get(Keys.HORIZON),
            settings.get(Keys.MAX_MOVE),
            Region::distancesKm);
    return new Knowledge(
        city,
        DayRows.read(snapshot),
        TensorRows.readDemand(snapshot, city),
        horizons,
        SetRows.read(snapshot, BuildTables.SETS, slots));
  }

  public static List<Day> testDays(Days days) {
    List<Day> test = days.with(Day.Role.TEST);
    if (test.isEmpty()) {
      throw new InputException(
          "There are no test days, since the sets were built on every day; run `dispatch build`"
              + " with split.test-from inside the data.");
    }
    return test;
  }
}
