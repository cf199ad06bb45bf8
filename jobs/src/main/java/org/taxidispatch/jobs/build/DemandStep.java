package org.taxidispatch.jobs.build;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.taxidispatch.core.bootstrap.Sampler;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DayDemand;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.demand.Demand;
import org.taxidispatch.core.demand.DemandTensor;
import org.taxidispatch.core.demand.Overnight;
import org.taxidispatch.core.demand.TripTally;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.RegionScheme;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.Shared;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.tables.RegionRows;
import org.taxidispatch.jobs.tables.TensorRows;

/**
 * Learns the regions from the training days, and counts demand in them.
 *
 * @param city the regions that have demand
 * @param demand in those regions
 */
record DemandStep(City city, Demand demand) {
  private record Counted(Map<LocalDate, DayDemand> days, List<DataFile> odFiles)
      implements Serializable {
    Counted plus(Counted other) {
      return new Counted(
          Tallies.union(days, other.days),
          Stream.concat(odFiles.stream(), other.odFiles.stream())
              .sorted(Comparator.comparing(DataFile::key))
              .toList());
    }
  }

  static DemandStep run(Job job, Tallies tallies, RegionScheme scheme, Days days)
      throws IOException {
    Slots slots = new Slots(job.settings().get(BuildKeys.SLOT_MINUTES));
    double[][] trainingPickups =
        trainingPickups(tallies, days, slots, scheme.cells().shapes().size());
    City all = scheme.city(slots, trainingPickups);
    City city = all.withDemand(trainingPickups);
    Sampler.requireSmall(city, job.settings().get(BuildKeys.HORIZON));
    job.draft().write(BuildTables.REGIONS, rows -> RegionRows.write(rows, all, city));
    TaskFiles store = job.taskFiles();
    Shared<City> shared = job.cluster().share(all);
    Counted counted =
        tallies.reduce(
            "Counting demand",
            Month.Detail.WHOLE,
            month -> count(store, month, shared.value(), days),
            Counted::plus);
    job.draft().put(BuildTables.OD_COUNTS, counted.odFiles());
    NavigableMap<LocalDate, double[][]> pickups = new TreeMap<>();
    Map<LocalDate, double[][]> dropoffs = new HashMap<>();
    counted
        .days()
        .forEach(
            (date, day) -> {
              pickups.put(date, day.pickups());
              dropoffs.put(date, day.dropoffs());
            });
    Demand demand =
        new Demand(
            new DemandTensor(pickups, slots), new DemandTensor(Overnight.settle(dropoffs), slots));
    job.draft().write(BuildTables.DEMAND, rows -> TensorRows.writeDemand(rows, all, demand));
    return new DemandStep(city, demand.narrowed(all, city));
  }

  private static double[][] trainingPickups(Tallies tallies, Days days, Slots slots, int cells) {
    return tallies.reduce(
        "Finding regions",
        Month.Detail.ORIGINS,
        month -> {
          double[][] sum = new double[slots.perDay()][cells];
          month.forEach(
              (date, tally) -> {
                if (days.roleOf(date) == Day.Role.TRAINING) {
                  tally.addPickupsTo(sum);
                }
              });
          return sum;
        },
        Vectors::addRows);
  }

  private static Counted count(
      TaskFiles store, NavigableMap<LocalDate, TripTally> month, City city, Days days)
      throws IOException {
    month.keySet().removeIf(date -> days.roleOf(date) == Day.Role.MISSING);
    Map<LocalDate, DayDemand> demand = new HashMap<>();
    month.forEach((date, tally) -> demand.put(date, tally.demand(city)));
    if (month.isEmpty()) {
      return new Counted(demand, List.of());
    }
    DataFile od =
        store.write(
            BuildTables.OD_COUNTS,
            rows ->
                month.forEach(
                    (date, tally) ->
                        tally.forEachPair(
                            city,
                            (slot, from, to, trips) ->
                                rows.date(date)
                                    .integer(slot)
                                    .integer(from.id())
                                    .integer(to.id())
                                    .bigint(trips)
                                    .endRow())));
    return new Counted(demand, List.of(od.keyed(month.firstKey().toString())));
  }
}
