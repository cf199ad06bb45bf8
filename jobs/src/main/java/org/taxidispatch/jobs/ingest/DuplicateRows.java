package org.taxidispatch.jobs.ingest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.taxidispatch.jobs.read.Account;
import org.taxidispatch.jobs.read.Ledger;
import org.taxidispatch.jobs.read.Reason;
import org.taxidispatch.jobs.spark.Job;
import org.taxidispatch.jobs.spark.Parcel;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.tables.TripRows;
import scala.Tuple2;

/**
 * Drops all but the first of the rows that are the same trip, by 128 bits of hash. Files count in
 * order of name, so the order in which they were given does not matter.
 */
final class DuplicateRows {
  private static final int ROWS_PER_BUCKET = 1_000_000;

  private record Kept(Account account, List<DataFile> files) implements Serializable {}

  private DuplicateRows() {}

  static List<FileResult> drop(Job job, List<FileResult> results) {
    List<DataFile> files = results.stream().flatMap(result -> result.files().stream()).toList();
    if (files.isEmpty()) {
      return results;
    }
    job.terminal().note("Dropping duplicate rows");
    int buckets =
        (int) (files.stream().mapToLong(DataFile::rows).sum() / ROWS_PER_BUCKET)
            + job.cluster().tasks();
    TaskFiles store = job.taskFiles();
    List<Tuple2<Integer, DataFile>> numbered =
        IntStream.range(0, files.size()).mapToObj(i -> new Tuple2<>(i, files.get(i))).toList();
    JavaPairRDD<Integer, DataFile> byNumber = job.cluster().each(numbered).mapToPair(pair -> pair);
    JavaPairRDD<Integer, int[]> repeats =
        byNumber
            .flatMapToPair(file -> hashes(store, file._1(), file._2(), buckets))
            .groupByKey(buckets)
            .flatMapToPair(bucket -> repeats(bucket._2()));
    JavaPairRDD<Integer, Parcel<Kept>> rewritten =
        byNumber
            .mapValues(Parcel::of)
            .cogroup(repeats, files.size())
            .mapValues(
                both -> Parcel.of(rewrite(store, both._1().iterator().next().value(), both._2())));
    Map<Integer, Parcel<Kept>> kept =
        new HashMap<>(job.cluster().named("Dropping duplicate rows", rewritten::collectAsMap));
    Iterator<Kept> inOrder =
        IntStream.range(0, files.size()).mapToObj(kept::get).map(Parcel::value).iterator();
    return results.stream()
        .map(
            result -> {
              List<Kept> own = result.files().stream().map(file -> inOrder.next()).toList();
              Account remaining =
                  own.stream().map(Kept::account).reduce(Account.EMPTY, Account::plus);
              return result.with(
                  result.account().afterDropping(remaining),
                  own.stream().flatMap(each -> each.files().stream()).toList());
            })
        .toList();
  }

  /** For each bucket, triples of two hashes and the row's place. */
  private static Iterator<Tuple2<Integer, long[]>> hashes(
      TaskFiles store, int number, DataFile file, int buckets) throws IOException {
    Map<Integer, LongArrayList> triples = new HashMap<>();
    long[] place = {(long) number << Integer.SIZE};
    TripRows.read(
        store.files(),
        file,
        trip -> {
          long hash = Ledger.hash(trip, 1);
          LongArrayList bucket =
              triples.computeIfAbsent(Math.floorMod(hash, buckets), key -> new LongArrayList());
          bucket.add(hash);
          bucket.add(Ledger.hash(trip, Long.MAX_VALUE / 3));
          bucket.add(place[0]++);
        });
    return triples.entrySet().stream()
        .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue().toLongArray()))
        .iterator();
  }

  private static Iterator<Tuple2<Integer, int[]>> repeats(Iterable<long[]> parts) {
    LongArrayList all = new LongArrayList();
    parts.forEach(part -> all.addElements(all.size(), part));
    long[][] columns = new long[3][all.size() / 3];
    for (int i = 0; i < all.size(); i++) {
      columns[i % 3][i / 3] = all.getLong(i);
    }
    LongArrays.radixSort(columns);
    Map<Integer, IntArrayList> rowsByFile = new HashMap<>();
    for (int i = 1; i < columns[0].length; i++) {
      if (columns[0][i] == columns[0][i - 1] && columns[1][i] == columns[1][i - 1]) {
        rowsByFile
            .computeIfAbsent((int) (columns[2][i] >>> Integer.SIZE), file -> new IntArrayList())
            .add((int) columns[2][i]);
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
    Ledger ledger = new Ledger(dropped.isEmpty() ? trip -> {} : files);
    int[] row = {0};
    try (files) {
      TripRows.read(
          store.files(),
          file,
          trip -> {
            if (dropped.contains(row[0]++)) {
              ledger.note(
                  Reason.DUPLICATE_ROW,
                  () ->
                      "pickup at "
                          + LocalDateTime.ofEpochSecond(trip.pickupSecond, 0, ZoneOffset.UTC));
            } else {
              ledger.accept(trip);
            }
          });
    }
    return new Kept(ledger.account(), dropped.isEmpty() ? List.of(file) : files.files());
  }
}
