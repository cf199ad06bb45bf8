package org.taxidispatch.jobs.stages.learn;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.fleet.ChainTrips;
import org.taxidispatch.core.fleet.FleetHistory;
import org.taxidispatch.core.fleet.VehicleChains;
import org.taxidispatch.core.model.FleetState;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Parcel;
import org.taxidispatch.jobs.runtime.spark.Shared;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.ChainRow;
import scala.Tuple2;

/**
 * The fleet from vehicles' chains. Trips are shuffled by date, and each month's reading is kept
 * until its trips change.
 */
record ChainedFleet(Cluster cluster, Draft draft, Cells cells, VehicleChains chains) {
  /** At 16 bytes a trip, one task can sort this many in memory. */
  private static final int TRIPS_PER_PARTITION = 4_000_000;

  private static final int MOST_DAYS_A_MONTH = 31;

  Fleet run(List<Month> months, Snapshot previous, Days days, Optional<Integer> size)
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
    Shared<City> shared = cluster.share(city);
    TaskFiles store = TaskFiles.of(cluster, draft);
    FleetReading<FleetState[]> reading =
        cluster.reduce(
            "Summing transitions",
            "months",
            files,
            file -> ChainDay.read(store.files(), file, shared.value(), days),
            FleetReading::plus);
    for (Day day : days.byDate().values()) {
      if (day.role() != Day.Role.MISSING) {
        reading
            .byDate()
            .computeIfAbsent(
                day.date(), date -> chains.read(ChainTrips.chained(List.of())).states());
      }
      if (day.role() == Day.Role.TRAINING) {
        reading.byType().computeIfAbsent(day.type(), type -> VehicleChains.noMovements(city));
      }
    }
    FleetHistory recorded = FleetHistory.of(reading.byDate(), city.slots());
    return Fleet.of(
        "chains",
        city,
        size.map(recorded::resized).orElse(recorded),
        reading,
        (window, movements) -> chains.transition(movements, window.slot()));
  }

  private String key(YearMonth month, List<Month> months) {
    Signature signature =
        new Signature(month, chains.offDutySeconds(), tripFilesAround(Set.of(month), months))
            .add(cells.shapes());
    chains.city().partitions().forEach(partition -> signature.add(partition.regions()));
    return signature.finish();
  }

  private static List<DataFile> tripFilesAround(Set<YearMonth> wanted, List<Month> months) {
    return months.stream()
        .filter(
            month ->
                IntStream.of(-1, 0, 1)
                    .anyMatch(step -> wanted.contains(month.month().plusMonths(step))))
        .flatMap(month -> month.tripFiles().stream())
        .distinct()
        .toList();
  }

  private List<DataFile> follow(Map<YearMonth, String> keys, List<Month> months) {
    if (keys.isEmpty()) {
      return List.of();
    }
    List<DataFile> files = tripFilesAround(keys.keySet(), months);
    TaskFiles store = TaskFiles.of(cluster, draft);
    Shared<Cells> sharedCells = cluster.share(cells);
    Shared<VehicleChains> shared = cluster.share(chains);
    Set<YearMonth> wanted = Set.copyOf(keys.keySet());
    LongAccumulator done = cluster.counter();
    long rows = files.stream().mapToLong(DataFile::rows).sum();
    int partitions =
        (int)
            Math.min(
                (long) MOST_DAYS_A_MONTH * keys.size(),
                cluster.tasks() + rows / TRIPS_PER_PARTITION);
    JavaRDD<DataFile> written =
        cluster
            .each(files)
            .flatMapToPair(
                file -> {
                  done.add(file.rows());
                  return byDate(store, file, sharedCells.value(), shared.value(), wanted);
                })
            .mapValues(Parcel::of)
            .groupByKey(partitions)
            .map(day -> Parcel.of(readDay(shared.value(), day._1(), day._2())))
            .groupBy(day -> YearMonth.from(day.value().date()).toString(), keys.size())
            .map(
                month ->
                    writeMonth(store, month._2())
                        .keyed(keys.getOrDefault(YearMonth.parse(month._1()), "")));
    return cluster.watch("Following vehicles", rows, "trips", done, () -> Cluster.collect(written));
  }

  private static ChainDay readDay(
      VehicleChains chains, int epochDay, Iterable<Parcel<ChainTrips>> parcels) {
    List<ChainTrips> parts = new ArrayList<>();
    parcels.forEach(parcel -> parts.add(parcel.value()));
    return ChainDay.of(LocalDate.ofEpochDay(epochDay), chains.read(ChainTrips.chained(parts)));
  }

  private static DataFile writeMonth(TaskFiles store, Iterable<Parcel<ChainDay>> days)
      throws IOException {
    return store.write(
        ChainRow.TABLE,
        rows -> {
          for (Parcel<ChainDay> day : days) {
            day.value().slots().forEach(rows);
          }
        });
  }

  /** Each trip goes to every date on which it could show a vehicle to be on duty. */
  private static Iterator<Tuple2<Integer, ChainTrips>> byDate(
      TaskFiles store, DataFile file, Cells cells, VehicleChains chains, Set<YearMonth> wanted)
      throws IOException {
    int offDutySeconds = chains.offDutySeconds();
    Int2ObjectOpenHashMap<ChainTrips.Builder> days = new Int2ObjectOpenHashMap<>();
    store.readTrips(
        file,
        trip -> {
          if (trip.vehicle != Trip.NONE) {
            int from = cells.ofPickup(trip);
            int to = cells.ofDropoff(trip);
            long last = trip.pickupSecond + Math.max(0, trip.durationSeconds) + offDutySeconds;
            for (int day = (int) ((trip.pickupSecond - offDutySeconds - 1) / Slots.DAY_SECONDS);
                day <= last / Slots.DAY_SECONDS;
                day++) {
              days.computeIfAbsent(day, key -> new ChainTrips.Builder()).add(trip, day, from, to);
            }
          }
        });
    return days.int2ObjectEntrySet().stream()
        .filter(day -> wanted.contains(YearMonth.from(LocalDate.ofEpochDay(day.getIntKey()))))
        .map(day -> new Tuple2<>(day.getIntKey(), day.getValue().build()))
        .iterator();
  }
}
