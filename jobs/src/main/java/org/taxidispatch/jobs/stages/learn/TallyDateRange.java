package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.taxidispatch.core.learning.demand.DayVolume;
import org.taxidispatch.core.learning.demand.TripTally;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.tables.TallyRow;

/**
 * Consecutive dates, both ends included, and the files that hold their tallies. It is one task's
 * work, so counting needs no shuffle.
 */
record TallyDateRange(LocalDate first, LocalDate last, List<DataFile> files)
    implements Serializable {
  private record WholeRow(LocalDate date, TallyRow.Whole tally) {}

  private record OriginRow(LocalDate date, TallyRow.Origins tally, double[] tripsByHour) {}

  long days() {
    return last.toEpochDay() - first.toEpochDay() + 1;
  }

  NavigableMap<LocalDate, TripTally> read(StoreFiles store) throws IOException {
    NavigableMap<LocalDate, TripTally> days = new TreeMap<>();
    forEach(
        store,
        WholeRow.class,
        WholeRow::date,
        row ->
            days.merge(
                row.date(),
                new TripTally(row.tally().keys(), row.tally().counts()),
                TripTally::plus));
    return days;
  }

  private <R extends Record> void forEach(
      StoreFiles store, Class<R> type, Function<R, LocalDate> dateOf, Consumer<R> sink)
      throws IOException {
    for (DataFile file : files) {
      try (RowReader rows = store.open(file)) {
        rows.skipGroupsUnless(
            "date", (least, most) -> least <= last.toEpochDay() && most >= first.toEpochDay());
        Supplier<R> current = TallyRow.TABLE.projected(type).codec().bind(rows);
        while (rows.next()) {
          R row = current.get();
          LocalDate date = dateOf.apply(row);
          if (!date.isBefore(first) && !date.isAfter(last)) {
            sink.accept(row);
          }
        }
      }
    }
  }

  /** Surveys the wanted dates, and adds their pickups to some counts by slot and cell. */
  TallySurvey survey(StoreFiles store, double[][] pickups, Predicate<LocalDate> wanted)
      throws IOException {
    Map<LocalDate, DayVolume> volumes = new HashMap<>();
    forEach(
        store,
        OriginRow.class,
        OriginRow::date,
        row -> {
          if (wanted.test(row.date())) {
            TripTally origins = new TripTally(row.tally().originKeys(), row.tally().originCounts());
            origins.addPickupsTo(pickups);
            volumes.merge(row.date(), origins.volume(row.tripsByHour()), DayVolume::plus);
          }
        });
    return new TallySurvey(volumes, pickups);
  }
}
