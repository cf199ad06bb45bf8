package org.taxidispatch.jobs.stages.learn;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.TripTally;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.jobs.runtime.spark.BroadcastValue;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.scenario.trips.IngestState;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.TableFile;
import org.taxidispatch.jobs.store.tables.TallyKey;
import org.taxidispatch.jobs.store.tables.TallyRow;
import org.taxidispatch.jobs.store.tables.TripCodec;

/**
 * Counts each trip file by date, slot and cells, unless an earlier run did so for the same cells.
 */
record Tallies(Cluster cluster, TaskFiles store, Slots slots, List<MonthTallies> months) {
  /**
   * A date with this many entries gets a row group of its own, which other dates' tasks pass over.
   */
  private static final int ENTRIES_PER_GROUP = 10_000;

  /**
   * The bounds on the bytes of tallies that one task reads: enough to be worth starting it, and few
   * enough to fit its memory.
   */
  private static final long LEAST_TASK_BYTES = 200_000;

  private static final long MOST_TASK_BYTES = 16_000_000;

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
    Set<DataFile> withoutRides =
        new HashSet<>(IngestState.filesWithoutRides(IngestState.read(draft.snapshot())));
    withoutRides.retainAll(Set.copyOf(fresh));
    TaskFiles store = TaskFiles.of(cluster, draft);
    BroadcastValue<Cells> sharedCells = cluster.share(cells);
    List<List<DataFile>> counted =
        cluster.map(
            "Counting trips",
            "rows",
            fresh,
            DataFile::rows,
            file ->
                countFile(
                    store,
                    file,
                    !withoutRides.contains(file),
                    sharedCells.value(),
                    slots,
                    signature));
    IntStream.range(0, fresh.size())
        .forEach(i -> byTripFile.put(fresh.get(i).path(), counted.get(i)));
    Map<YearMonth, MonthTallies> months = new TreeMap<>();
    for (DataFile tripFile : tripFiles) {
      for (DataFile tally : byTripFile.getOrDefault(tripFile.path(), List.of())) {
        MonthTallies month =
            months.computeIfAbsent(
                TallyKey.parse(tally.key()).orElseThrow().month(),
                key -> new MonthTallies(key, new ArrayList<>(), new ArrayList<>()));
        month.tallies().add(tally);
        month.tripFiles().add(tripFile);
      }
    }
    draft.put(
        TallyRow.TABLE,
        months.values().stream().flatMap(month -> month.tallies().stream()).toList());
    return new Tallies(cluster, store, slots, List.copyOf(months.values()));
  }

  /** A lost rider took no vehicle anywhere, so it counts without its destination. */
  private static List<DataFile> countFile(
      TaskFiles store, DataFile file, boolean ofRides, Cells cells, Slots slots, String signature)
      throws IOException {
    Int2ObjectOpenHashMap<TripTally.Builder> days = new Int2ObjectOpenHashMap<>();
    store
        .files()
        .readTrips(
            file,
            TripCodec.detailsAnd(TripCodec.VEHICLE, TripCodec.PASSENGERS),
            trip ->
                days.computeIfAbsent(trip.epochDay(), day -> new TripTally.Builder())
                    .add(
                        trip,
                        slots,
                        cells.ofPickup(trip),
                        ofRides ? cells.ofDropoff(trip) : Cells.OUTSIDE));
    Map<YearMonth, List<LocalDate>> months =
        days.keySet()
            .intStream()
            .sorted()
            .mapToObj(LocalDate::ofEpochDay)
            .collect(Collectors.groupingBy(YearMonth::from));
    List<DataFile> files = new ArrayList<>();
    for (Map.Entry<YearMonth, List<LocalDate>> month : months.entrySet()) {
      TableFile<TallyRow> rows = store.files().create(store.folder(), TallyRow.TABLE);
      try (rows) {
        for (LocalDate date : month.getValue()) {
          TripTally.Builder day = days.remove((int) date.toEpochDay());
          TripTally tally = day.build();
          boolean large = tally.keys().length >= ENTRIES_PER_GROUP;
          if (large) {
            rows.endGroup();
          }
          rows.accept(row(date, tally, day.tripsByHour()));
          if (large) {
            rows.endGroup();
          }
        }
      }
      files.add(rows.written().keyed(new TallyKey(signature, file.path(), month.getKey()).text()));
    }
    return files;
  }

  private static TallyRow row(LocalDate date, TripTally tally, double[] tripsByHour) {
    TripTally origins = tally.withoutDestinations();
    return new TallyRow(
        date,
        new TallyRow.Whole(tally.keys(), tally.counts()),
        new TallyRow.Origins(origins.keys(), origins.counts()),
        tripsByHour);
  }

  /** Goes through every month's tallies without destinations, which are far less to read. */
  TallySurvey survey(int cells) {
    // Copied to local variables. A task that used the fields would have to serialize this whole
    // record, and with it the cluster.
    TaskFiles files = store;
    int perDay = slots.perDay();
    return cluster.reduce(
        "Finding days",
        "months",
        months.stream().map(MonthTallies::whole).toList(),
        month -> 1,
        month -> month.survey(files.files(), new double[perDay][cells], date -> true),
        TallySurvey::plus);
  }

  /**
   * The training days' pickups by slot and cell. They are all pickups less those of the other
   * dates, so a night with years of training days reads few months again.
   */
  double[][] trainingPickups(TallySurvey all, Days days) {
    Set<LocalDate> others = new HashSet<>(all.volumes().keySet());
    others.removeIf(date -> days.roleOf(date) == Day.Role.TRAINING);
    Set<YearMonth> mixed = others.stream().map(YearMonth::from).collect(Collectors.toSet());
    if (mixed.isEmpty()) {
      return all.pickups();
    }
    TaskFiles files = store;
    int perDay = slots.perDay();
    int cells = all.pickups()[0].length;
    double[][] pickups =
        cluster.<TallyDateRange, double[][]>reduce(
            "Finding regions",
            "months",
            months.stream()
                .filter(month -> mixed.contains(month.month()))
                .map(MonthTallies::whole)
                .toList(),
            month -> 1,
            month ->
                month.survey(files.files(), new double[perDay][cells], others::contains).pickups(),
            Vectors::addRows);
    Arrays.setAll(pickups, slot -> Vectors.minus(all.pickups()[slot], pickups[slot]));
    return pickups;
  }

  /** Cuts some days into about so many stretches of like size. They may hold other dates too. */
  List<TallyDateRange> stretches(List<Day> days, int tasks) {
    NavigableSet<LocalDate> dates =
        days.stream().map(Day::date).collect(Collectors.toCollection(TreeSet::new));
    long bytes = months.stream().mapToLong(MonthTallies::bytes).sum();
    long perTask = Math.max(LEAST_TASK_BYTES, Math.min(MOST_TASK_BYTES, bytes / tasks));
    return months.stream()
        .flatMap(month -> month.cut(dates, (month.bytes() + perTask - 1) / perTask).stream())
        .toList();
  }

  static <K, V> Map<K, V> union(Map<K, V> first, Map<K, V> second) {
    first.putAll(second);
    return first;
  }
}
