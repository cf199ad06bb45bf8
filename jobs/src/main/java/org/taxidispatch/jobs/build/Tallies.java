package org.taxidispatch.jobs.build;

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
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.demand.TripTally;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.Shared;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.BuildTables;
import org.taxidispatch.jobs.tables.IngestTables;
import org.taxidispatch.jobs.tables.TripRows;

/**
 * Counts each trip file by date, slot and cells, unless an earlier run did so for the same cells.
 */
record Tallies(Job job, List<Month> months) {
  /** Work on one month's tallies. */
  interface MonthTask<R> extends Serializable {
    R run(NavigableMap<LocalDate, TripTally> days) throws IOException;
  }

  /** Merges two months' results; it may reuse either. */
  interface Merge<R> extends Serializable {
    R apply(R first, R second);
  }

  static Tallies count(Job job, Snapshot previous, Cells cells, Slots slots) throws IOException {
    String signature =
        new Signature(slots, cells.getClass().getSimpleName()).add(cells.shapes()).finish();
    Map<String, List<DataFile>> byTripFile =
        previous.byKey(BuildTables.TALLIES).values().stream()
            .filter(file -> file.key().startsWith(signature))
            .collect(
                Collectors.groupingBy(file -> keyPart(file, 1), HashMap::new, Collectors.toList()));
    List<DataFile> tripFiles = job.draft().snapshot().filesOf(IngestTables.TRIPS);
    List<DataFile> fresh =
        tripFiles.stream().filter(file -> !byTripFile.containsKey(file.path())).toList();
    TaskFiles store = job.taskFiles();
    Shared<Cells> sharedCells = job.cluster().share(cells);
    List<List<DataFile>> counted =
        job.cluster()
            .map(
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
                YearMonth.parse(keyPart(tally, 2)),
                key -> new Month(key, new ArrayList<>(), new ArrayList<>()));
        month.tallies().add(tally);
        month.tripFiles().add(tripFile);
      }
    }
    job.draft()
        .put(
            BuildTables.TALLIES,
            months.values().stream().flatMap(month -> month.tallies().stream()).toList());
    return new Tallies(job, List.copyOf(months.values()));
  }

  /** The trip files that hold trips of a month, by the tallies of the last build. */
  static List<DataFile> tripFilesOf(Snapshot snapshot, YearMonth month) {
    Set<String> paths =
        snapshot.filesOf(BuildTables.TALLIES).stream()
            .filter(file -> file.key().endsWith(" " + month))
            .map(file -> keyPart(file, 1))
            .collect(Collectors.toSet());
    return snapshot.filesOf(IngestTables.TRIPS).stream()
        .filter(file -> paths.contains(file.path()))
        .toList();
  }

  static DataFile repointed(DataFile tally, Map<String, String> newPaths) {
    String old = keyPart(tally, 1);
    return tally.keyed(tally.key().replace(old, newPaths.getOrDefault(old, old)));
  }

  private static String keyPart(DataFile tally, int index) {
    return tally.key().split(" ", -1)[index];
  }

  private static List<DataFile> countFile(
      TaskFiles store, DataFile file, Cells cells, Slots slots, String signature)
      throws IOException {
    Int2ObjectOpenHashMap<TripTally.Builder> days = new Int2ObjectOpenHashMap<>();
    TripRows.read(
        store.files(),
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
      files.add(
          store
              .write(
                  BuildTables.TALLIES,
                  rows ->
                      month
                          .getValue()
                          .forEach(
                              date ->
                                  write(rows, date, days.remove((int) date.toEpochDay()).build())))
              .keyed(signature + " " + file.path() + " " + month.getKey()));
    }
    return files;
  }

  private static void write(RowWriter rows, LocalDate date, TripTally tally) {
    TripTally origins = tally.withoutDestinations();
    rows.date(date)
        .bigints(tally.keys())
        .bigints(tally.counts())
        .bigints(origins.keys())
        .bigints(origins.counts())
        .endRow();
  }

  /** Runs a task per month, and merges the results as they come. */
  <R> R reduce(String name, Month.Detail detail, MonthTask<R> task, Merge<R> merge) {
    TaskFiles store = job.taskFiles();
    return job.cluster()
        .reduce(name, "months", months, month -> task.run(month.read(store, detail)), merge::apply);
  }

  static <K, V> Map<K, V> union(Map<K, V> first, Map<K, V> second) {
    first.putAll(second);
    return first;
  }
}
