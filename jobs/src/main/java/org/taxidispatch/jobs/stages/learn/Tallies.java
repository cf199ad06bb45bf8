package org.taxidispatch.jobs.stages.learn;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.demand.TripTally;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Shared;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.tables.TallyKey;
import org.taxidispatch.jobs.store.tables.TallyRow;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * Counts each trip file by date, slot and cells, unless an earlier run did so for the same cells.
 */
record Tallies(Cluster cluster, TaskFiles store, Slots slots, List<Month> months) {
  /** Work on one month's tallies. */
  interface MonthTask<R> extends Serializable {
    R run(NavigableMap<LocalDate, TripTally> days) throws IOException;
  }

  /** Merges two months' results; it may reuse either. */
  interface Merge<R> extends Serializable {
    R apply(R first, R second);
  }

  static Tallies count(Cluster cluster, Draft draft, Snapshot previous, Cells cells, Slots slots)
      throws IOException {
    String signature =
        new Signature(slots, cells.getClass().getSimpleName()).add(cells.shapes()).finish();
    Map<String, List<DataFile>> byTripFile = new HashMap<>();
    for (DataFile file : previous.byKey(TallyRow.TABLE).values()) {
      Optional<TallyKey> key = TallyKey.parse(file.key());
      if (key.isPresent() && key.get().signature().equals(signature)) {
        byTripFile.computeIfAbsent(key.get().tripFile(), path -> new ArrayList<>()).add(file);
      }
    }
    List<DataFile> tripFiles = draft.snapshot().filesOf(TripCodec.TABLE);
    List<DataFile> fresh =
        tripFiles.stream().filter(file -> !byTripFile.containsKey(file.path())).toList();
    TaskFiles store = TaskFiles.of(cluster, draft);
    Shared<Cells> sharedCells = cluster.share(cells);
    List<List<DataFile>> counted =
        cluster.map(
            "Counting trips",
            "rows",
            fresh,
            DataFile::rows,
            file -> countFile(store, file, sharedCells.value(), slots, signature));
    IntStream.range(0, fresh.size())
        .forEach(i -> byTripFile.put(fresh.get(i).path(), counted.get(i)));
    Map<YearMonth, Month> months = new TreeMap<>();
    for (DataFile tripFile : tripFiles) {
      for (DataFile tally : byTripFile.getOrDefault(tripFile.path(), List.of())) {
        Month month =
            months.computeIfAbsent(
                TallyKey.parse(tally.key()).orElseThrow().month(),
                key -> new Month(key, new ArrayList<>(), new ArrayList<>()));
        month.tallies().add(tally);
        month.tripFiles().add(tripFile);
      }
    }
    draft.put(
        TallyRow.TABLE,
        months.values().stream().flatMap(month -> month.tallies().stream()).toList());
    return new Tallies(cluster, store, slots, List.copyOf(months.values()));
  }

  private static List<DataFile> countFile(
      TaskFiles store, DataFile file, Cells cells, Slots slots, String signature)
      throws IOException {
    Int2ObjectOpenHashMap<TripTally.Builder> days = new Int2ObjectOpenHashMap<>();
    store.readTrips(
        file,
        trip ->
            days.computeIfAbsent(trip.epochDay(), day -> new TripTally.Builder())
                .add(trip, slots, cells.ofPickup(trip), cells.ofDropoff(trip)));
    Map<YearMonth, List<LocalDate>> months =
        days.keySet()
            .intStream()
            .sorted()
            .mapToObj(LocalDate::ofEpochDay)
            .collect(Collectors.groupingBy(YearMonth::from));
    List<DataFile> files = new ArrayList<>();
    for (Map.Entry<YearMonth, List<LocalDate>> month : months.entrySet()) {
      StoreFiles.Filler<TallyRow> filler =
          rows -> {
            for (LocalDate date : month.getValue()) {
              rows.accept(row(date, days.remove((int) date.toEpochDay()).build()));
            }
          };
      files.add(
          store
              .write(TallyRow.TABLE, filler)
              .keyed(new TallyKey(signature, file.path(), month.getKey()).text()));
    }
    return files;
  }

  private static TallyRow row(LocalDate date, TripTally tally) {
    TripTally origins = tally.withoutDestinations();
    return new TallyRow(
        date,
        new TallyRow.Whole(tally.keys(), tally.counts()),
        new TallyRow.Origins(origins.keys(), origins.counts()));
  }

  /** Runs a task per month, and merges the results as they come. */
  <R> R reduce(String name, Month.Detail detail, MonthTask<R> task, Merge<R> merge) {
    // A task that used the field would carry this whole record, and with it the cluster.
    TaskFiles files = store;
    return cluster.reduce(
        name, "months", months, month -> task.run(month.read(files, detail)), merge::apply);
  }

  static <K, V> Map<K, V> union(Map<K, V> first, Map<K, V> second) {
    first.putAll(second);
    return first;
  }
}
