package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.Precision;
import org.taxidispatch.core.learning.dayahead.DayAhead;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.learnt.DayAheadRows;
import org.taxidispatch.jobs.store.tables.DayAheadRow;
import org.taxidispatch.jobs.store.tables.RosterHourRow;
import org.taxidispatch.jobs.store.tables.RosterShiftRow;
import org.taxidispatch.jobs.store.tables.RosterSummaryRow;
import org.taxidispatch.jobs.store.tables.UnusualDayRow;

/**
 * The report's part on the day ahead.
 *
 * @param tomorrow the bands of the first coming day
 * @param roster the chosen method's hours, in the last week of test days and on the coming days
 * @param shifts the hours of the roster's first coming day
 */
record DayAheadData(
    List<DayAheadRow> tomorrow,
    double epsilon,
    List<UnusualDayRow> unusualDays,
    List<RosterHourRow> roster,
    List<RosterSummaryRow> methods,
    List<ShiftHour> shifts) {
  private static final int ROSTER_DAYS = 2 * DayAhead.COMING_DAYS;

  /** An hour of the roster, with the shifts that start in it. */
  record ShiftHour(LocalDate date, int hour, int onDuty, int forecastNeed, List<Start> starts) {}

  record Start(int hours, int vehicles) {}

  static DayAheadData gather(Snapshot snapshot) throws IOException {
    List<DayAheadRow> coming = DayAheadRows.readComing(snapshot);
    List<RosterHourRow> hours = new ArrayList<>(snapshot.all(RosterHourRow.TABLE));
    if (!hours.isEmpty()) {
      String method = DayAheadRows.readRosterMethod(snapshot).orElseThrow();
      LocalDate before = hours.get(hours.size() - 1).date().minusDays(ROSTER_DAYS);
      hours.removeIf(hour -> !hour.method().equals(method) || !hour.date().isAfter(before));
    }
    return new DayAheadData(
        coming.stream()
            .filter(row -> row.date().equals(coming.get(0).date()))
            .map(DayAheadData::rounded)
            .toList(),
        coming.isEmpty()
            ? Double.NaN
            : ReportData.recorded(snapshot, Stage.FORECAST).get(BuildKeys.EPSILON),
        snapshot.all(UnusualDayRow.TABLE),
        hours,
        snapshot.all(RosterSummaryRow.TABLE),
        firstComingDay(hours, snapshot.all(RosterShiftRow.TABLE)));
  }

  /** The coming days are those whose need is not known yet. */
  private static List<ShiftHour> firstComingDay(
      List<RosterHourRow> hours, List<RosterShiftRow> shifts) {
    List<RosterHourRow> coming = hours.stream().filter(hour -> hour.need() == null).toList();
    return coming.stream()
        .filter(hour -> hour.date().equals(coming.get(0).date()))
        .map(
            hour ->
                new ShiftHour(
                    hour.date(),
                    hour.hour(),
                    hour.onDuty(),
                    hour.forecastNeed(),
                    starts(hour, shifts)))
        .toList();
  }

  private static List<Start> starts(RosterHourRow hour, List<RosterShiftRow> shifts) {
    return shifts.stream()
        .filter(shift -> shift.method().equals(hour.method()) && shift.date().equals(hour.date()))
        .filter(shift -> shift.startHour() == hour.hour())
        .map(shift -> new Start(shift.hours(), shift.vehicles()))
        .toList();
  }

  private static DayAheadRow rounded(DayAheadRow row) {
    return new DayAheadRow(
        row.date(),
        row.slot(),
        row.region(),
        Precision.round(row.low(), 1),
        Precision.round(row.mean(), 1),
        Precision.round(row.high(), 1),
        row.pickups(),
        row.zone());
  }
}
