package org.taxidispatch.jobs.store.tables;

import java.time.LocalDate;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table roster_shifts. */
public record RosterShiftRow(
    @Meaning(ColumnMeanings.ROSTER_METHOD) String method,
    @Meaning("The date on which the shift starts. It may run into the next.") LocalDate date,
    @Meaning(ColumnMeanings.HOUR) int startHour,
    @Meaning(value = "Its length.", unit = "h") int hours,
    @Meaning(value = "Those that work it.", unit = "vehicles") int vehicles,
    @Meaning("Whether this is the method that `roster.method` names, or chose.") boolean chosen) {
  public static final Table<RosterShiftRow> TABLE =
      Table.of(
          RosterShiftRow.class,
          "roster_shifts",
          "method, date, start and length of shift",
          "roster");

  public Shift shift() {
    return new Shift(date, startHour, hours, vehicles);
  }
}
