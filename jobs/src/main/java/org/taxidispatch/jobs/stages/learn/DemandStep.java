package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.bootstrap.Sampler;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.DayDemand;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.Demand;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.demand.TripTally;
import org.taxidispatch.core.learning.demand.TwoDayCounts;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.RegionScheme;
import org.taxidispatch.jobs.runtime.spark.BroadcastValue;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.learnt.MonthFiles;
import org.taxidispatch.jobs.store.learnt.RegionRows;
import org.taxidispatch.jobs.store.learnt.TensorRows;
import org.taxidispatch.jobs.store.tables.OdCountRow;
import org.taxidispatch.jobs.store.tables.RegionRow;
import org.taxidispatch.jobs.store.tables.ZoneLabels;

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

  /** Counts the demand of some dates, and writes their pairs unless an earlier run did. */
  private record Counter(City city, Days days, String citySignature, Map<String, DataFile> earlier)
      implements Serializable {
    Counted count(TaskFiles store, TallyDateRange stretch, KeptSums sums) throws IOException {
      Map<String, double[][]> counts =
          new HashMap<>(sums.holds(stretch) ? sums.of(store.files(), List.of(stretch)) : Map.of());
      if (!counts.isEmpty()) {
        NavigableMap<LocalDate, DayDemand> demand = demandOf(counts);
        DataFile pairs = earlier.get(key(stretch, demand.navigableKeySet()));
        if (pairs != null) {
          return new Counted(demand, List.of(pairs));
        }
      }
      NavigableMap<LocalDate, TripTally> tallies = stretch.read(store.files());
      tallies.keySet().removeIf(date -> !days.roleOf(date).hasTrips());
      sum(tallies, counts);
      Map<LocalDate, DayDemand> demand = demandOf(counts);
      if (tallies.isEmpty()) {
        return new Counted(demand, List.of());
      }
      String key = key(stretch, tallies.navigableKeySet());
      DataFile pairs = earlier.get(key);
      if (pairs == null) {
        pairs = store.write(OdCountRow.TABLE, rows -> writePairs(rows, tallies, city)).keyed(key);
      }
      return new Counted(demand, List.of(pairs));
    }

    private String key(TallyDateRange stretch, NavigableSet<LocalDate> dates) {
      return dates.first() + " " + new Signature(citySignature, stretch.files(), dates).finish();
    }

    /** For each date, its slots' pickups and then their drop-offs. */
    void sum(Map<LocalDate, TripTally> tallies, Map<String, double[][]> sums) {
      tallies.forEach(
          (date, tally) -> {
            if (days.roleOf(date).hasTrips()) {
              DayDemand day = tally.demand(city);
              sums.put(date.toString(), ArrayUtils.addAll(day.pickups(), day.dropoffs()));
            }
          });
    }

    private NavigableMap<LocalDate, DayDemand> demandOf(Map<String, double[][]> sums) {
      int slots = city.slots().perDay();
      NavigableMap<LocalDate, DayDemand> demand = new TreeMap<>();
      sums.forEach(
          (date, both) ->
              demand.put(
                  LocalDate.parse(date),
                  new DayDemand(
                      Arrays.copyOf(both, slots), Arrays.copyOfRange(both, slots, both.length))));
      return demand;
    }
  }

  /** Files of {@code od_counts} from the previous run are used again where they still serve. */
  static DemandStep run(
      KeptSums.Keeper keeper, TallySurvey survey, RegionScheme scheme, int horizon)
      throws IOException {
    Draft draft = keeper.draft();
    Tallies tallies = keeper.tallies();
    Days days = keeper.days();
    Slots slots = tallies.slots();
    double[][] trainingPickups = tallies.trainingPickups(survey, days);
    City all = scheme.city(slots, trainingPickups);
    City city = all.withDemand(trainingPickups);
    Sampler.requireSmall(city, horizon);
    tallies
        .cluster()
        .executorHeap()
        .require(
            city.transitionBytes() * days.trainingTypes().size(),
            "Learning how vehicles move among " + city.at(0).size() + " regions");
    draft.write(RegionRow.TABLE, rows -> RegionRows.write(rows, all, city));
    String signature = signature(all);
    BroadcastValue<Counter> counter =
        tallies
            .cluster()
            .share(new Counter(all, days, signature, keeper.previous().byKey(OdCountRow.TABLE)));
    TaskFiles store = tallies.store();
    List<TallyDateRange> stretches = tallies.stretches(days.withData(), tallies.cluster().tasks());
    KeptSums sums =
        keeper.keep(
            SumRow.DEMAND,
            signature,
            stretches,
            (ofDays, into) -> counter.value().sum(ofDays, into));
    Counted counted =
        tallies
            .cluster()
            .reduce(
                "Counting demand",
                "days",
                stretches,
                TallyDateRange::days,
                stretch -> counter.value().count(store, stretch, sums),
                Counted::plus);
    draft.put(OdCountRow.TABLE, counted.odFiles());
    NavigableMap<LocalDate, double[][]> pickups = new TreeMap<>();
    Map<LocalDate, double[][]> dropoffs = new HashMap<>();
    counted
        .days()
        .forEach(
            (date, day) -> {
              pickups.put(date, day.pickups());
              dropoffs.put(date, day.dropoffs());
            });
    for (Day day : days.with(Day.Role.CLOSED)) {
      pickups.put(day.date(), all.zeros(slots.perDay()));
      dropoffs.put(day.date(), all.zeros(2 * slots.perDay()));
    }
    Demand demand =
        new Demand(
            new DemandTensor(pickups, slots),
            new DemandTensor(TwoDayCounts.settle(dropoffs), slots));
    TensorRows.writeDemand(new MonthFiles(draft, keeper.previous()), all, demand);
    return new DemandStep(city, demand.narrowed(all, city));
  }

  static String signature(City city) {
    Signature signature = new Signature();
    for (Partition partition : city.partitions()) {
      signature
          .add(partition.regions())
          .add(Arrays.stream(partition.regionOfCell()).asDoubleStream().toArray());
    }
    return signature.finish();
  }

  private static void writePairs(
      Consumer<OdCountRow> rows, Map<LocalDate, TripTally> tallies, City city) {
    ZoneLabels zones = new ZoneLabels(city);
    for (Map.Entry<LocalDate, TripTally> day : tallies.entrySet()) {
      LocalDate date = day.getKey();
      day.getValue()
          .forEachPair(
              city,
              (slot, from, to, trips) ->
                  rows.accept(
                      new OdCountRow(
                          date, slot, from.id(), to.id(), trips, zones.of(from.id(), to.id()))));
    }
  }
}
