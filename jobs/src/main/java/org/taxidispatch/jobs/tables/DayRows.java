package org.taxidispatch.jobs.tables;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.DayVolume;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.store.Snapshot;

/** The calendar as rows. */
public final class DayRows {
  private DayRows() {}

  public static void write(RowWriter rows, Days days, Map<LocalDate, DayVolume> volumes) {
    for (Day day : days.byDate().values()) {
      DayVolume volume = volumes.getOrDefault(day.date(), new DayVolume(0, 0));
      rows.date(day.date())
          .text(day.type())
          .text(day.role().label())
          .bigint(volume.inside())
          .bigint(volume.outside())
          .endRow();
    }
  }

  public static Days read(Snapshot snapshot) throws IOException {
    List<Day> days = new ArrayList<>();
    snapshot.read(
        BuildTables.DAYS,
        rows -> {
          Cell[] cells = rows.cells("date day_type role");
          while (rows.next()) {
            days.add(new Day(cells[0].date(), cells[1].text(), Day.Role.labelled(cells[2].text())));
          }
        });
    return Days.of(days);
  }
}
