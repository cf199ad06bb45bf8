package org.taxidispatch.jobs.stages.learn;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.fleet.ChainTrips;
import org.taxidispatch.core.learning.fleet.FleetHistory;
import org.taxidispatch.core.learning.fleet.VehicleChains;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.jobs.runtime.spark.BroadcastValue;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.JavaSerialized;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.ChainRow;
import org.taxidispatch.jobs.store.tables.TripCodec;
import scala.Tuple2;

/**
 * Learns the fleet from each vehicle's chain of trips. Trips are shuffled by date, and on a busy
 * date by vehicle too. Each month's result is used again until its trips change.
 */
record ChainedFleet(
    Cluster cluster, Draft draft, Cells cells, VehicleChains chains, ChainGroups groups) {
  private static final String METHOD = "chains";

  private static final int TRIPS_PER_PARTITION = 2_000_000;

  /** Also writes the transitions. */
  LearntFleet run(List<MonthTallies> months, Snapshot previous, Days days, Optional<Integer> size)
      throws IOException {
    Map<String, DataFile> known = previous.byKey(ChainRow.TABLE);
    Map<YearMonth, String> keys = new TreeMap<>();
    months.forEach(month -> keys.put(month.month(), key(month.month(), months)));
    Map<YearMonth, String> stale = new TreeMap<>(keys);
    stale.values().removeIf(known::containsKey);
    follow(stale, months).forEach(file -> known.put(file.key(), file));
    List<DataFile> files =
        keys.values().stream().filter(known::containsKey).map(known::get).toList();
    if (files.isEmpty()) {
      throw new InputException(
          "fleet.method is chains, but no trip has a vehicle id; set fleet.method=estimate.");
    }
    draft.put(ChainRow.TABLE, files);
    City city = chains.city();
    TaskFiles store = TaskFiles.of(cluster, draft);
    int slots = city.slots().perDay();
    Map<LocalDate, FleetState[]> states =
        cluster.reduce(
            "Counting the fleet",
            "months",
            files,
            file -> 1,
            file -> ChainDay.states(store.files(), file, slots, days),
            Tallies::union);
    for (Day day : days.withData()) {
      states.computeIfAbsent(
          day.date(), date -> chains.read(ChainTrips.chained(List.of())).states());
    }
    VehicleChains reader = chains;
    BroadcastValue<VehicleChains> shared = cluster.share(chains);
    new TransitionStep(cluster, draft, city, days, METHOD)
        .run(
            files,
            some -> ChainDay.movements(store.files(), some, shared.value(), days),
            reader::noMovements,
            (window, movements) -> reader.transition(movements, window.slot()));
    FleetHistory recorded = FleetHistory.of(states, city.slots());
    return new LearntFleet(METHOD, size.map(recorded::resized).orElse(recorded));
  }

  private String key(YearMonth month, List<MonthTallies> months) {
    Signature signature =
        new Signature(month, chains.offDutySeconds(), tripFilesAround(Set.of(month), months))
            .add(cells.shapes());
    chains.city().partitions().forEach(partition -> signature.add(partition.regions()));
    return signature.finish();
  }

  private static List<DataFile> tripFilesAround(Set<YearMonth> wanted, List<MonthTallies> months) {
    return months.stream()
        .filter(
            month ->
                IntStream.of(-1, 0, 1)
                    .anyMatch(step -> wanted.contains(month.month().plusMonths(step))))
        .flatMap(month -> month.tripFiles().stream())
        .distinct()
        .toList();
  }

  private List<DataFile> follow(Map<YearMonth, String> keys, List<MonthTallies> months) {
    if (keys.isEmpty()) {
      return List.of();
    }
    List<DataFile> files = tripFilesAround(keys.keySet(), months);
    TaskFiles store = TaskFiles.of(cluster, draft);
    BroadcastValue<Cells> sharedCells = cluster.share(cells);
    BroadcastValue<VehicleChains> shared = cluster.share(chains);
    Set<YearMonth> wanted = Set.copyOf(keys.keySet());
    ChainGroups split = groups;
    int partitions =
        (int)
            Math.min(
                groups.countIn(wanted),
                cluster.tasks()
                    + files.stream().mapToLong(DataFile::rows).sum() / TRIPS_PER_PARTITION);
    return cluster.pipe(
        "Following vehicles",
        "trips",
        files,
        DataFile::rows,
        file -> byGroup(store, file, sharedCells.value(), shared.value(), split, wanted),
        parts ->
            Cluster.collect(
                parts
                    .flatMapToPair(List::iterator)
                    .groupByKey(partitions)
                    .map(
                        group ->
                            JavaSerialized.of(
                                readDay(shared.value(), split.dateOf(group._1()), group._2())))
                    .groupBy(day -> YearMonth.from(day.value().date()).toString(), keys.size())
                    .map(
                        month ->
                            writeMonth(store, month._2())
                                .keyed(keys.getOrDefault(YearMonth.parse(month._1()), "")))));
  }

  private static ChainDay readDay(
      VehicleChains chains, LocalDate date, Iterable<JavaSerialized<ChainTrips>> parcels) {
    List<ChainTrips> parts = new ArrayList<>();
    parcels.forEach(parcel -> parts.add(parcel.value()));
    return ChainDay.of(date, chains.read(ChainTrips.chained(parts)));
  }

  private static DataFile writeMonth(TaskFiles store, Iterable<JavaSerialized<ChainDay>> days)
      throws IOException {
    return store.write(
        ChainRow.TABLE,
        rows -> {
          for (JavaSerialized<ChainDay> day : days) {
            day.value().slots().forEach(rows);
          }
        });
  }

  /** Each trip goes to every date on which it could show a vehicle to be on duty. */
  private static List<Tuple2<Integer, JavaSerialized<ChainTrips>>> byGroup(
      TaskFiles store,
      DataFile file,
      Cells cells,
      VehicleChains chains,
      ChainGroups split,
      Set<YearMonth> wanted)
      throws IOException {
    int offDutySeconds = chains.offDutySeconds();
    Int2ObjectOpenHashMap<ChainTrips.Builder> builders = new Int2ObjectOpenHashMap<>();
    store
        .files()
        .readTrips(
            file,
            TripCodec.detailsAnd(TripCodec.DROPOFF_TIME, TripCodec.PASSENGERS, TripCodec.TRIPS),
            trip -> {
              if (trip.vehicle != Trip.NONE) {
                int from = cells.ofPickup(trip);
                int to = cells.ofDropoff(trip);
                long last = trip.pickupSecond + Math.max(0, trip.durationSeconds) + offDutySeconds;
                for (int day = (int) ((trip.pickupSecond - offDutySeconds - 1) / Slots.DAY_SECONDS);
                    day <= last / Slots.DAY_SECONDS;
                    day++) {
                  int group = split.of(day, trip.vehicle);
                  if (group >= 0) {
                    builders
                        .computeIfAbsent(group, key -> new ChainTrips.Builder())
                        .add(trip, day, from, to);
                  }
                }
              }
            });
    return builders.int2ObjectEntrySet().stream()
        .filter(group -> wanted.contains(YearMonth.from(split.dateOf(group.getIntKey()))))
        .map(group -> new Tuple2<>(group.getIntKey(), JavaSerialized.of(group.getValue().build())))
        .toList();
  }
}
