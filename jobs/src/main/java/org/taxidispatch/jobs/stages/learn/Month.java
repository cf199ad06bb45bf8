package org.taxidispatch.jobs.stages.learn;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.taxidispatch.core.demand.TripTally;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.tables.TallyRow;

/**
 * One month's tallies, in a file for each trip file that reaches into it. A month is the unit of
 * work, so counting needs no shuffle.
 */
record Month(YearMonth month, List<DataFile> tallies, List<DataFile> tripFiles)
    implements Serializable {
  /** Which of a date's two tallies to read. */
  enum Detail {
    WHOLE,
    ORIGINS
  }

  private record WholeRow(LocalDate date, TallyRow.Whole tally) {}

  private record OriginRow(LocalDate date, TallyRow.Origins tally) {}

  NavigableMap<LocalDate, TripTally> read(TaskFiles store, Detail detail) throws IOException {
    NavigableMap<LocalDate, TripTally> days = new TreeMap<>();
    for (DataFile file : tallies) {
      if (detail == Detail.WHOLE) {
        store
            .files()
            .read(
                TallyRow.TABLE.projected(WholeRow.class),
                file,
                row -> add(days, row.date(), row.tally().keys(), row.tally().counts()));
      } else {
        store
            .files()
            .read(
                TallyRow.TABLE.projected(OriginRow.class),
                file,
                row -> add(days, row.date(), row.tally().originKeys(), row.tally().originCounts()));
      }
    }
    return days;
  }

  private static void add(
      Map<LocalDate, TripTally> days, LocalDate date, long[] keys, long[] counts) {
    days.merge(date, new TripTally(keys, counts), TripTally::plus);
  }
}
