package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.DayVolume;
import org.taxidispatch.core.learning.demand.Days;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.DayRow;

/** The calendar as rows. */
public final class DayRows {
  private DayRows() {}

  public static void write(Consumer<DayRow> rows, Days days, Map<LocalDate, DayVolume> volumes) {
    for (Day day : days.byDate().values()) {
      DayVolume volume = volumes.getOrDefault(day.date(), DayVolume.NONE);
      rows.accept(
          new DayRow(
              day.date(), day.type(), day.role().label(), volume.inside(), volume.outside()));
    }
  }

  public static Days read(Snapshot snapshot) throws IOException {
    List<Day> days = new ArrayList<>();
    snapshot.read(
        DayRow.TABLE,
        row -> days.add(new Day(row.date(), row.dayType(), Day.Role.labelled(row.role()))));
    return Days.of(days);
  }
}
