package org.taxidispatch.jobs.build;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.spark.Cluster;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.Parcel;
import org.taxidispatch.jobs.spark.Shared;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.tables.TripRows;
import scala.Tuple2;

/**
 * The fleet from vehicles' chains. Trips are shuffled by date, and each month's reading is kept
 * until its trips change.
 */
record ChainedFleet(Job job, Cells cells, VehicleChains chains) {
  Fleet run(List<Month> months, Snapshot previous, Days days) throws IOException {
    Map<String, DataFile> known = previous.byKey(BuildTables.CHAINS);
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
    job.draft().put(BuildTables.CHAINS, files);
    City city = chains.city();
    Shared<City> shared = job.cluster().share(city);
    TaskFiles store = job.taskFiles();
    FleetReading<FleetState[]> reading =
        job.cluster()
            .reduce(
                "Summing transitions",
                "months",
                files,
                file -> {
                  FleetReading<FleetState[]> month = new FleetReading<>();
                  store
                      .files()
                      .read(file, rows -> ChainRows.read(rows, shared.value(), days, month));
                  return month;
                },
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
        job.settings().get(BuildKeys.FLEET_SIZE).map(recorded::resized).orElse(recorded),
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
    TaskFiles store = job.taskFiles();
    Shared<Cells> sharedCells = job.cluster().share(cells);
    Shared<VehicleChains> shared = job.cluster().share(chains);
    LongAccumulator done = job.cluster().counter();
    long rows = files.stream().mapToLong(DataFile::rows).sum();
    int partitions = (int) Math.min(31L * keys.size(), job.cluster().tasks() + rows / 4_000_000);
    JavaRDD<DataFile> written =
        job.cluster()
            .each(files)
            .flatMapToPair(
                file -> {
                  done.add(file.rows());
                  return byDate(store, file, sharedCells.value(), shared.value().offDutySeconds())
                      .filter(
                          day -> keys.containsKey(YearMonth.from(LocalDate.ofEpochDay(day._1()))))
                      .iterator();
                })
            .mapValues(Parcel::of)
            .groupByKey(partitions)
            .map(day -> Parcel.of(readDay(shared.value(), day._1(), day._2())))
            .groupBy(day -> YearMonth.from(day.value().date()).toString(), keys.size())
            .map(
                month ->
                    writeMonth(store, month._2())
                        .keyed(keys.getOrDefault(YearMonth.parse(month._1()), "")));
    return job.cluster()
        .watch("Following vehicles", rows, "trips", done, () -> Cluster.collect(written));
  }

  private static ChainRows readDay(
      VehicleChains chains, int epochDay, Iterable<Parcel<ChainTrips>> parcels) {
    List<ChainTrips> parts = new ArrayList<>();
    parcels.forEach(parcel -> parts.add(parcel.value()));
    return ChainRows.of(LocalDate.ofEpochDay(epochDay), chains.read(ChainTrips.chained(parts)));
  }

  private static DataFile writeMonth(TaskFiles store, Iterable<Parcel<ChainRows>> days)
      throws IOException {
    return store.write(BuildTables.CHAINS, rows -> days.forEach(day -> day.value().write(rows)));
  }

  /** Each trip goes to every date on which it could show a vehicle to be on duty. */
  private static Stream<Tuple2<Integer, ChainTrips>> byDate(
      TaskFiles store, DataFile file, Cells cells, int offDutySeconds) throws IOException {
    Int2ObjectOpenHashMap<ChainTrips.Builder> days = new Int2ObjectOpenHashMap<>();
    TripRows.read(
        store.files(),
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
        .map(day -> new Tuple2<>(day.getIntKey(), day.getValue().build()));
  }
}
