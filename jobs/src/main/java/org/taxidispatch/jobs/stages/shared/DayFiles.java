package org.taxidispatch.jobs.stages.shared;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.regions.StreetFrame;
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
 * @param drivenBySlot summed over the timed trips of the dates that speeds are learnt from
 */
public record DayFiles(Map<LocalDate, List<DataFile>> byDate, Driven[] drivenBySlot)
    implements Serializable {
  /** A shorter trip is mostly the meter being started and stopped. */
  private static final int LEAST_TRIP_SECONDS = 60;

  /** A longer trip leaves the streets for a highway. */
  private static final int LONGEST_TRIP_METRES = 10_000;

  /** Which dates to copy, and which to learn speeds from. */
  public record Wanted(
      Set<LocalDate> dates, Set<LocalDate> speedDates, StreetFrame frame, Slots slots)
      implements Serializable {}

  /** Distance and time, in whole units so that they add up exactly in any order. */
  public record Driven(long metres, long seconds) implements Serializable {
    public static final Driven NONE = new Driven(0, 0);

    public Driven plus(Driven other) {
      return new Driven(metres + other.metres, seconds + other.seconds);
    }

    public double kmh() {
      return 3.6 * (double) metres / (double) seconds;
    }
  }

  /** The trip files in which the last build found any of the months of the wanted dates. */
  public static List<DataFile> builtFilesFor(Snapshot snapshot, Wanted wanted) {

    Set<YearMonth> months =
        Stream.concat(wanted.dates().stream(), wanted.speedDates().stream())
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
      Arrays.setAll(all.drivenBySlot, slot -> all.drivenBySlot[slot].plus(part.drivenBySlot[slot]));
    }
    return all;
  }

  public void read(StoreFiles store, LocalDate date, Consumer<Trip> sink) throws IOException {
    for (DataFile file : byDate.getOrDefault(date, List.of())) {
      store.read(TripCodec.TABLE, file, sink);
    }
  }

  private static DayFiles empty(Slots slots) {
    Driven[] driven = new Driven[slots.perDay()];
    Arrays.fill(driven, Driven.NONE);
    return new DayFiles(new TreeMap<>(), driven);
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
          } else if (wanted.speedDates().contains(date)) {
            found.addSpeedOf(trip, wanted);
          }
        });
    for (Map.Entry<LocalDate, TripFiles> writer : writers.entrySet()) {
      writer.getValue().close();
      found.byDate.put(writer.getKey(), writer.getValue().files());
    }
    return found;
  }

  private void addSpeedOf(Trip trip, Wanted wanted) {
    double metres =
        Math.rint(
            1000
                * wanted
                    .frame()
                    .kmBetween(trip.pickupLon, trip.pickupLat, trip.dropoffLon, trip.dropoffLat));
    if (trip.durationSeconds >= LEAST_TRIP_SECONDS && metres > 0 && metres < LONGEST_TRIP_METRES) {
      int slot = trip.secondOfDay() / wanted.slots().seconds();
      drivenBySlot[slot] = drivenBySlot[slot].plus(new Driven((long) metres, trip.durationSeconds));
    }
  }
}
