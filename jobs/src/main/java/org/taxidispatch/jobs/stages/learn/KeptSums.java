package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.core.learning.demand.TripTally;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StoreFiles;

/**
 * Matrices that are summed from stretches of tallies. A night keeps those of past months, so that
 * the next one need not go through years of tallies again.
 *
 * @param files by the first date of their stretch
 */
record KeptSums(Table<SumRow> table, Summing summing, Map<LocalDate, DataFile> files)
    implements Serializable {
  /** Adds a stretch's tallies to matrices by name, and makes those that are not there yet. */
  interface Summing extends Serializable {
    void add(Map<LocalDate, TripTally> tallies, Map<String, double[][]> sums);
  }

  /** Keeps sums in a draft, and takes them from the previous run where they still serve. */
  record Keeper(Draft draft, Snapshot previous, Tallies tallies, Days days, boolean keeps) {
    /**
     * Sums the past stretches that have changed. The last month changes every night, so it is not
     * kept.
     *
     * @param signature names all that the sums depend on, apart from the tallies and the days
     */
    KeptSums keep(
        Table<SumRow> table, String signature, List<TallyDateRange> stretches, Summing summing)
        throws IOException {
      LocalDate lastMonth = days.byDate().lastKey().withDayOfMonth(1);
      List<TallyDateRange> past =
          stretches.stream().filter(range -> keeps && range.last().isBefore(lastMonth)).toList();
      KeptSums none = new KeptSums(table, summing, Map.of());
      if (past.isEmpty()) {
        return none;
      }
      Map<LocalDate, String> keys = new HashMap<>();
      past.forEach(stretch -> keys.put(stretch.first(), key(signature, stretch)));
      Map<String, DataFile> known = previous.byKey(table);
      TaskFiles store = tallies.store();
      tallies
          .cluster()
          .map(
              "Summing past months",
              "days",
              past.stream().filter(range -> !known.containsKey(keys.get(range.first()))).toList(),
              TallyDateRange::days,
              stretch ->
                  write(store, table, none.of(store.files(), List.of(stretch)))
                      .keyed(Objects.requireNonNull(keys.get(stretch.first()))))
          .forEach(file -> known.put(file.key(), file));
      Map<LocalDate, DataFile> files = new TreeMap<>();
      keys.forEach((first, key) -> files.put(first, Objects.requireNonNull(known.get(key))));
      draft.put(table, List.copyOf(files.values()));
      return new KeptSums(table, summing, files);
    }

    private String key(String signature, TallyDateRange stretch) {
      return new Signature(
              signature, stretch, days.byDate().subMap(stretch.first(), true, stretch.last(), true))
          .finish();
    }
  }

  boolean holds(TallyDateRange stretch) {
    return files.containsKey(stretch.first());
  }

  /** The sums over some of the stretches, which are worked out now unless they are kept. */
  Map<String, double[][]> of(StoreFiles store, List<TallyDateRange> stretches) throws IOException {
    Map<String, double[][]> sums = new HashMap<>();
    for (TallyDateRange stretch : stretches) {
      DataFile file = files.get(stretch.first());
      if (file == null) {
        summing.add(stretch.read(store), sums);
      } else {
        store.read(table, file, row -> row.addTo(sums));
      }
    }
    return sums;
  }

  private static DataFile write(TaskFiles store, Table<SumRow> table, Map<String, double[][]> sums)
      throws IOException {
    return store.write(
        table, rows -> sums.forEach((name, matrix) -> rows.accept(SumRow.of(name, matrix))));
  }
}
