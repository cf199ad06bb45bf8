package org.taxidispatch.jobs.stages.shared;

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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.travel.StreetSpeeds;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.tables.TallyKey;
import org.taxidispatch.jobs.store.tables.TallyRow;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * The trips of some dates, in scratch files of the draft, so that a day's work reads only its own.
 *
 * @param speeds summed over the timed trips of the dates that speeds are learnt from
 */
public record DayFiles(Map<LocalDate, List<DataFile>> byDate, StreetSpeeds speeds)
    implements Serializable {

  /** Which dates to copy, and which to learn speeds from. */
  public record Wanted(
      Set<LocalDate> dates, Set<LocalDate> speedDates, StreetFrame frame, Slots slots)
      implements Serializable {}

  /**
   * The trip files in which the last build found any of the months of some dates; without a build,
   * all.
   */
  public static List<DataFile> builtFilesFor(
      Snapshot snapshot, Set<LocalDate> dates, Set<LocalDate> otherDates) {
    if (!snapshot.has(TallyRow.TABLE)) {
      return snapshot.filesOf(TripCodec.TABLE);
    }
    Set<YearMonth> months =
        Stream.concat(dates.stream(), otherDates.stream())
            .map(YearMonth::from)
            .collect(Collectors.toSet());

    Set<String> paths =
        snapshot.filesOf(TallyRow.TABLE).stream()
            .flatMap(file -> TallyKey.parse(file.key()).stream())
            .filter(key -> months.contains(key.month()))
            .map(TallyKey::tripFile)
            .collect(Collectors.toSet());
    return snapshot.filesOf(TripCodec.TABLE).stream()
        .filter(file -> paths.contains(file.path()))
        .toList();
  }

  public static DayFiles gather(
      Cluster cluster, Draft draft, List<DataFile> tripFiles, Wanted wanted) {
    TaskFiles store = TaskFiles.of(cluster, draft);
    DayFiles all = empty(wanted.slots());
    for (DayFiles part :
        cluster.map(
            "Gathering days",
            "rows",
            tripFiles,
            DataFile::rows,
            file -> split(store, file, wanted))) {
      for (Map.Entry<LocalDate, List<DataFile>> day : part.byDate.entrySet()) {
        all.byDate.computeIfAbsent(day.getKey(), date -> new ArrayList<>()).addAll(day.getValue());
      }
      all.speeds.addAll(part.speeds);
    }
    return all;
  }

  public void read(StoreFiles store, LocalDate date, Consumer<Trip> sink) throws IOException {
    for (DataFile file : byDate.getOrDefault(date, List.of())) {
      store.read(TripCodec.TABLE, file, sink);
    }
  }

  private static DayFiles empty(Slots slots) {
    return new DayFiles(new TreeMap<>(), StreetSpeeds.none(slots));
  }

  private static DayFiles split(TaskFiles store, DataFile file, Wanted wanted) throws IOException {
    Map<LocalDate, TripFiles> writers = new HashMap<>();
    DayFiles found = empty(wanted.slots());
    store.readTrips(
        file,
        trip -> {
          LocalDate date = LocalDate.ofEpochDay(trip.epochDay());
          if (wanted.dates().contains(date)) {
            writers.computeIfAbsent(date, key -> new TripFiles(store)).accept(trip);
          }
          if (wanted.speedDates().contains(date)) {
            found.speeds.add(
                trip.secondOfDay(),
                wanted
                    .frame()
                    .kmBetween(trip.pickupLon, trip.pickupLat, trip.dropoffLon, trip.dropoffLat),
                trip.durationSeconds);
          }
        });
    for (Map.Entry<LocalDate, TripFiles> writer : writers.entrySet()) {
      writer.getValue().close();
      found.byDate.put(writer.getKey(), writer.getValue().files());
    }
    return found;
  }
}
