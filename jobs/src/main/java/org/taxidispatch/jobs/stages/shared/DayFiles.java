package org.taxidispatch.jobs.stages.shared;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Cores;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.TableFile;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * The trips of some dates, in scratch files of the draft, so that a day's work reads only its own.
 */
public record DayFiles(Map<LocalDate, List<DataFile>> byDate) implements Serializable {
  private static final String LABEL = "Gathering days";

  /** More rows than this are worth a cluster's cores, wherever the days run. */
  private static final long MOST_ROWS_FOR_DRIVER = 50_000_000;

  /** Small files, such as one for each vehicle, share a task and its output up to this size. */
  private static final long ROWS_PER_BATCH = 100_000;

  /** Gathers where the days will run, so that work on the driver need not start Spark. */
  public static DayFiles gather(DayRunner runner, List<DataFile> tripFiles, Set<LocalDate> dates)
      throws IOException {
    Draft draft = runner.draft();
    if (runner.onExecutors() || rowsOf(tripFiles) > MOST_ROWS_FOR_DRIVER) {
      return gather(runner.cluster(), draft, tripFiles, dates);
    }
    StoreFiles store = draft.snapshot().files();
    return joined(
        Cores.map(
            runner.listener(),
            LABEL,
            "parts",
            batches(tripFiles),
            batch -> split(store, draft.folder(), batch, dates)));
  }

  /** Gathers on Spark. */
  public static DayFiles gather(
      Cluster cluster, Draft draft, List<DataFile> tripFiles, Set<LocalDate> dates) {
    TaskFiles store = TaskFiles.of(cluster, draft);
    return joined(
        cluster.map(
            LABEL,
            "rows",
            batches(tripFiles),
            DayFiles::rowsOf,
            batch -> split(store.files(), store.folder(), batch, dates)));
  }

  public void read(StoreFiles store, LocalDate date, Consumer<Trip> sink) throws IOException {
    for (DataFile file : byDate.getOrDefault(date, List.of())) {
      store.read(TripCodec.TABLE, file, sink);
    }
  }

  public long mostRowsOfOneDay() {
    return byDate.values().stream().mapToLong(DayFiles::rowsOf).max().orElse(0);
  }

  private static DayFiles joined(List<DayFiles> parts) {
    DayFiles all = new DayFiles(new TreeMap<>());
    for (DayFiles part : parts) {
      part.byDate.forEach(
          (date, files) ->
              all.byDate.computeIfAbsent(date, key -> new ArrayList<>()).addAll(files));
    }
    return all;
  }

  private static long rowsOf(List<DataFile> files) {
    return files.stream().mapToLong(DataFile::rows).sum();
  }

  /** Only neighbours are put together, so that the trips keep their order. */
  private static List<List<DataFile>> batches(List<DataFile> files) {
    List<List<DataFile>> batches = new ArrayList<>();
    long rows = 0;
    for (DataFile file : files) {
      if (batches.isEmpty() || rows + file.rows() > ROWS_PER_BATCH) {
        batches.add(new ArrayList<>());
        rows = 0;
      }
      batches.get(batches.size() - 1).add(file);
      rows += file.rows();
    }
    return batches;
  }

  private static DayFiles split(
      StoreFiles store, String folder, List<DataFile> batch, Set<LocalDate> dates)
      throws IOException {
    NavigableSet<LocalDate> wanted = new TreeSet<>(dates);
    Map<LocalDate, TableFile<Trip>> writers = new HashMap<>();
    for (DataFile file : batch) {
      try (RowReader rows = store.open(file)) {
        rows.skipGroupsUnless(
            TripCodec.PICKUP_TIME.name(),
            (first, last) -> !wanted.subSet(dateOf(first), true, dateOf(last), true).isEmpty());
        if (batch.size() == 1) {
          rows.reportProgress();
        }
        Supplier<Trip> current = TripCodec.TABLE.codec().bind(rows);
        while (rows.next()) {
          Trip trip = current.get();
          LocalDate date = LocalDate.ofEpochDay(trip.epochDay());
          if (dates.contains(date)) {
            TableFile<Trip> writer = writers.get(date);
            if (writer == null) {
              writer = store.create(folder, TripCodec.TABLE);
              writers.put(date, writer);
            }
            writer.accept(trip);
          }
        }
      }
    }
    DayFiles found = new DayFiles(new TreeMap<>());
    for (Map.Entry<LocalDate, TableFile<Trip>> writer : writers.entrySet()) {
      writer.getValue().close();
      found.byDate.put(writer.getKey(), List.of(writer.getValue().written()));
    }
    return found;
  }

  private static LocalDate dateOf(long epochSecond) {
    return LocalDate.ofEpochDay(Math.floorDiv(epochSecond, Slots.DAY_SECONDS));
  }
}
