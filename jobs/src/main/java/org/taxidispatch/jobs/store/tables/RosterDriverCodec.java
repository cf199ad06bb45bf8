package org.taxidispatch.jobs.store.tables;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.shifts.drivers.DriverShift;
import org.taxidispatch.jobs.runtime.parquet.Cell;
import org.taxidispatch.jobs.runtime.parquet.Codec;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.parquet.Column.Kind;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.runtime.parquet.RowWriter;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A driver's shift as a row of the table roster_drivers. */
public record RosterDriverCodec() implements Codec<DriverShift> {
  public static final Table<DriverShift> TABLE =
      new Table<>(
          "roster_drivers",
          "shift of one driver, on the coming days and in the week before",
          "roster --drivers FILE",
          new RosterDriverCodec());

  private static final String CAB = "cab-";

  /** The id of a roster's vehicle, which says that it is no driver. */
  public static String cabId(int cab) {
    return CAB + (cab + 1);
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Kind.VARCHAR.named("driver", "The `id` in the drivers' file; null if nobody can work it."),
        Kind.VARCHAR.named("vehicle", "The cab, which other drivers have at other times."),
        Kind.TIMESTAMP.named("start", "On the city's wall clock."),
        Kind.TIMESTAMP.named("end", "When the cab is handed back. SQL needs this name quoted."),
        Kind.TIMESTAMP.named("break_start", "Null in a shift of six hours or less."),
        Kind.TIMESTAMP.named("break_end", "30 or 45 minutes later."));
  }

  @Override
  public void write(DriverShift shift, RowWriter row) {
    row.text(shift.driver()).text(cabId(shift.cab()));
    writeTime(shift.start(), row);
    writeTime(shift.end(), row);
    writeTime(shift.breakStart(), row);
    writeTime(shift.breakEnd(), row);
  }

  private static void writeTime(@Nullable LocalDateTime time, RowWriter row) {
    if (time == null) {
      row.absent();
    } else {
      row.time(time.toEpochSecond(ZoneOffset.UTC));
    }
  }

  @Override
  public Supplier<DriverShift> bind(RowReader rows) {
    Cell driver = rows.cell("driver");
    Cell vehicle = rows.cell("vehicle");
    Cell start = rows.cell("start");
    Cell end = rows.cell("end");
    Cell breakStart = rows.cell("break_start");
    return () ->
        new DriverShift(
            driver.isNull() ? null : driver.text(),
            Integer.parseInt(vehicle.text().substring(CAB.length())) - 1,
            time(start),
            (int) ChronoUnit.HOURS.between(time(start), time(end)),
            breakStart.isNull() ? null : time(breakStart));
  }

  private static LocalDateTime time(Cell cell) {
    return LocalDateTime.ofEpochSecond(cell.second(), 0, ZoneOffset.UTC);
  }
}
