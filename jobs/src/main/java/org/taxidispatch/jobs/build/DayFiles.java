package org.taxidispatch.jobs.build;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.ingest.TripFiles;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.tables.TripRows;

/**
 * The trips of some dates, in scratch files of the draft, so that a day's work reads only its own.
 *
 * @param metresAndSeconds by slot, summed over the timed trips of the dates that speeds are learnt
 *     from
 */
public record DayFiles(Map<LocalDate, List<DataFile>> byDate, double[][] metresAndSeconds)
    implements Serializable {
  /** Which dates to copy, and which to learn speeds from. */
  public record Wanted(
      Set<LocalDate> dates, Set<LocalDate> speedDates, StreetFrame frame, Slots slots)
      implements Serializable {}

  /** Reads only the trip files that the last build found to hold such dates. */
  public static DayFiles ofBuiltDates(Job job, Snapshot snapshot, Wanted wanted) {
    List<DataFile> files =
        Stream.concat(wanted.dates().stream(), wanted.speedDates().stream())
            .map(YearMonth::from)
            .distinct()
            .flatMap(month -> Tallies.tripFilesOf(snapshot, month).stream())
            .distinct()
            .toList();
    return of(job, files, wanted);
  }

  public static DayFiles of(Job job, List<DataFile> tripFiles, Wanted wanted) {
    TaskFiles store = job.taskFiles();
    DayFiles all = new DayFiles(new TreeMap<>(), new double[wanted.slots().perDay()][2]);
    for (DayFiles part :
        job.cluster()
            .map(
                "Gathering days",
                "rows",
                tripFiles,
                DataFile::rows,
                file -> split(store, file, wanted))) {
      part.byDate.forEach(
          (date, files) ->
              all.byDate.computeIfAbsent(date, key -> new ArrayList<>()).addAll(files));
      Vectors.addRows(all.metresAndSeconds, part.metresAndSeconds);
    }
    return all;
  }

  public void read(StoreFiles store, LocalDate date, Consumer<Trip> sink) throws IOException {
    for (DataFile file : byDate.getOrDefault(date, List.of())) {
      TripRows.read(store, file, sink);
    }
  }

  private static DayFiles split(TaskFiles store, DataFile file, Wanted wanted) throws IOException {
    Map<LocalDate, TripFiles> writers = new HashMap<>();
    DayFiles found = new DayFiles(new TreeMap<>(), new double[wanted.slots().perDay()][2]);
    TripRows.read(
        store.files(),
        file,
        trip -> {
          LocalDate date = LocalDate.ofEpochDay(trip.epochDay());
          if (wanted.dates().contains(date)) {
            writers.computeIfAbsent(date, key -> new TripFiles(store)).accept(trip);
          } else if (trip.durationSeconds >= 60 && wanted.speedDates().contains(date)) {
            // Whole metres add exactly, in any order.
            double metres =
                Math.rint(
                    1000
                        * wanted
                            .frame()
                            .kmBetween(
                                trip.pickupLon, trip.pickupLat, trip.dropoffLon, trip.dropoffLat));
            if (metres > 0 && metres < 10_000) {
              Vectors.addScaled(
                  found.metresAndSeconds[trip.secondOfDay() / wanted.slots().seconds()],
                  1,
                  new double[] {metres, trip.durationSeconds});
            }
          }
        });
    for (Map.Entry<LocalDate, TripFiles> writer : writers.entrySet()) {
      writer.getValue().close();
      found.byDate.put(writer.getKey(), writer.getValue().files());
    }
    return found;
  }
}
