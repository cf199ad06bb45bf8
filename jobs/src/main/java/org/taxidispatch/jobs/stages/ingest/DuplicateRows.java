package org.taxidispatch.jobs.stages.ingest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.util.LongAccumulator;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Parcel;
import org.taxidispatch.jobs.stages.shared.FileResult;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.stages.shared.TripFiles;
import org.taxidispatch.jobs.store.DataFile;
import scala.Tuple2;

/**
 * Drops all but the first of the rows that are the same trip, by 128 bits of hash. Files count in
 * order of name, so the order in which they were given does not matter.
 */
final class DuplicateRows {
  private static final int ROWS_PER_BUCKET = 1_000_000;

  /** Any two seeds that are far apart give independent hashes. */
  private static final long FIRST_SEED = 1;

  private static final long SECOND_SEED = Long.MAX_VALUE / 3;

  private record Kept(RowCounts counts, List<DataFile> files) implements Serializable {}

  /** Both hashes of some rows of one file, and the rows' numbers. */
  private record Hashes(int file, LongArrayList first, LongArrayList second, IntArrayList rows)
      implements Serializable {
    Hashes(int file) {
      this(file, new LongArrayList(), new LongArrayList(), new IntArrayList());
    }
  }

  private DuplicateRows() {}

  static List<FileResult> drop(Cluster cluster, TaskFiles store, List<FileResult> results) {
    List<DataFile> files = results.stream().flatMap(result -> result.files().stream()).toList();
    if (files.isEmpty()) {
      return results;
    }

    long rows = files.stream().mapToLong(DataFile::rows).sum();
    int buckets = (int) (rows / ROWS_PER_BUCKET) + cluster.tasks();
    LongAccumulator done = cluster.counter();
    List<Tuple2<Integer, DataFile>> numbered =
        IntStream.range(0, files.size()).mapToObj(i -> new Tuple2<>(i, files.get(i))).toList();
    JavaPairRDD<Integer, DataFile> byNumber = cluster.each(numbered).mapToPair(pair -> pair);
    JavaPairRDD<Integer, int[]> repeats =
        byNumber
            .flatMapToPair(file -> hashes(store, file._1(), file._2(), buckets, done))
            .groupByKey(buckets)
            .flatMapToPair(bucket -> repeats(bucket._2()));
    JavaPairRDD<Integer, Parcel<Kept>> rewritten =
        byNumber
            .mapValues(Parcel::of)
            .cogroup(repeats, files.size())
            .mapValues(
                both -> Parcel.of(rewrite(store, both._1().iterator().next().value(), both._2())));
    Map<Integer, Parcel<Kept>> kept =
        new HashMap<>(
            cluster.watch("Dropping duplicate rows", rows, "rows", done, rewritten::collectAsMap));
    Iterator<Kept> inOrder =
        IntStream.range(0, files.size()).mapToObj(kept::get).map(Parcel::value).iterator();
    List<FileResult> remaining = new ArrayList<>();
    for (FileResult result : results) {
      RowCounts counts = RowCounts.EMPTY;
      List<DataFile> own = new ArrayList<>();
      for (int i = 0; i < result.files().size(); i++) {
        Kept next = inOrder.next();
        counts = counts.plus(next.counts());
        own.addAll(next.files());
      }
      remaining.add(result.with(result.counts().afterDropping(counts), own));
    }
    return remaining;
  }

  /** One file's rows, by the bucket of their hashes. */
  private static Iterator<Tuple2<Integer, Parcel<Hashes>>> hashes(
      TaskFiles store, int number, DataFile file, int buckets, LongAccumulator done)
      throws IOException {
    Map<Integer, Hashes> byBucket = new HashMap<>();
    AtomicInteger row = new AtomicInteger();
    store.readTrips(
        file,
        trip -> {
          long hash = RowCounter.hash(trip, FIRST_SEED);
          Hashes bucket =
              byBucket.computeIfAbsent(Math.floorMod(hash, buckets), key -> new Hashes(number));
          bucket.first().add(hash);
          bucket.second().add(RowCounter.hash(trip, SECOND_SEED));
          bucket.rows().add(row.getAndIncrement());
        });
    done.add(file.rows());
    return byBucket.entrySet().stream()
        .map(entry -> new Tuple2<>(entry.getKey(), Parcel.of(entry.getValue())))
        .iterator();
  }

  /** The rows of one bucket that repeat an earlier row, by file. */
  private static Iterator<Tuple2<Integer, int[]>> repeats(Iterable<Parcel<Hashes>> parts) {
    LongArrayList firsts = new LongArrayList();
    LongArrayList seconds = new LongArrayList();
    LongArrayList files = new LongArrayList();
    LongArrayList rows = new LongArrayList();
    for (Parcel<Hashes> part : parts) {
      Hashes hashes = part.value();
      firsts.addAll(hashes.first());
      seconds.addAll(hashes.second());
      for (int i = 0; i < hashes.rows().size(); i++) {
        files.add(hashes.file());
        rows.add(hashes.rows().getInt(i));
      }
    }
    long[] first = firsts.toLongArray();
    long[] second = seconds.toLongArray();
    long[] file = files.toLongArray();
    long[] row = rows.toLongArray();
    LongArrays.radixSort(new long[][] {first, second, file, row});
    Map<Integer, IntArrayList> rowsByFile = new HashMap<>();
    for (int i = 1; i < first.length; i++) {
      if (first[i] == first[i - 1] && second[i] == second[i - 1]) {
        rowsByFile.computeIfAbsent((int) file[i], key -> new IntArrayList()).add((int) row[i]);
      }
    }
    return rowsByFile.entrySet().stream()
        .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue().toIntArray()))
        .iterator();
  }

  private static Kept rewrite(TaskFiles store, DataFile file, Iterable<int[]> repeats)
      throws IOException {
    IntOpenHashSet dropped = new IntOpenHashSet();
    repeats.forEach(rows -> Arrays.stream(rows).forEach(dropped::add));
    TripFiles files = new TripFiles(store);
    RowCounter counter = new RowCounter(dropped.isEmpty() ? trip -> {} : files);
    AtomicInteger row = new AtomicInteger();
    try (files) {
      store.readTrips(
          file,
          trip -> {
            if (dropped.contains(row.getAndIncrement())) {
              counter.note(
                  Reason.DUPLICATE_ROW,
                  () ->
                      "pickup at "
                          + LocalDateTime.ofEpochSecond(trip.pickupSecond, 0, ZoneOffset.UTC));
            } else {
              counter.accept(trip);
            }
          });
    }
    return new Kept(counter.counts(), dropped.isEmpty() ? List.of(file) : files.files());
  }
}
