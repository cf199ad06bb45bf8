package org.taxidispatch.jobs.build;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.taxidispatch.core.demand.TripTally;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;

/**
 * One month's tallies, in a file for each trip file that reaches into it. A month is the unit of
 * work, so counting needs no shuffle.
 */
record Month(YearMonth month, List<DataFile> tallies, List<DataFile> tripFiles)
    implements Serializable {
  /** Which of a date's two tallies to read. */
  enum Detail {
    WHOLE("date keys counts"),
    ORIGINS("date origin_keys origin_counts");

    private final String columns;

    Detail(String columns) {
      this.columns = columns;
    }
  }

  NavigableMap<LocalDate, TripTally> read(TaskFiles store, Detail detail) throws IOException {
    NavigableMap<LocalDate, TripTally> days = new TreeMap<>();
    for (DataFile file : tallies) {
      store
          .files()
          .read(
              file,
              rows -> {
                Cell[] cells = rows.cells(detail.columns);
                while (rows.next()) {
                  days.merge(
                      cells[0].date(),
                      new TripTally(cells[1].bigints(), cells[2].bigints()),
                      TripTally::plus);
                }
              });
    }
    return days;
  }
}
