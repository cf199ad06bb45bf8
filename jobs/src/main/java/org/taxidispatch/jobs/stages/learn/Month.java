package org.taxidispatch.jobs.stages.learn;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.IntStream;
import org.taxidispatch.jobs.store.DataFile;

/** One month's tallies, in a file for each trip file that reaches into it. */
record Month(YearMonth month, List<DataFile> tallies, List<DataFile> tripFiles) {
  long bytes() {
    return tallies.stream().mapToLong(DataFile::bytes).sum();
  }

  Stretch whole() {
    return new Stretch(month.atDay(1), month.atEndOfMonth(), tallies);
  }

  /**
   * Cuts those of some dates that are in this month into at most so many stretches, with about as
   * many dates each.
   */
  List<Stretch> cut(NavigableSet<LocalDate> dates, long most) {
    List<LocalDate> own =
        List.copyOf(dates.subSet(month.atDay(1), true, month.atEndOfMonth(), true));
    int count = (int) Math.min(own.size(), Math.max(1, most));
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Stretch(
                    own.get(own.size() * i / count),
                    own.get(own.size() * (i + 1) / count - 1),
                    tallies))
        .toList();
  }
}
