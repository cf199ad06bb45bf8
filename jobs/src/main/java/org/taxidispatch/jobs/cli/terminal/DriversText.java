package org.taxidispatch.jobs.cli.terminal;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.taxidispatch.core.shifts.drivers.Driver;
import org.taxidispatch.core.shifts.drivers.DriverRoster;
import org.taxidispatch.core.shifts.drivers.DriverShift;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.dayahead.DriversResult;

/** Says who works, how many drivers are missing, and what the roster costs. */
final class DriversText {
  private DriversText() {}

  static String of(DriversResult result) {
    DriverRoster roster = result.roster();
    StringJoiner text = new StringJoiner("\n");
    text.add("The drivers' shifts, which are in roster_drivers:\n" + ofDays(roster) + "\n");
    text.add(
        "%s of the %s work %s. The whole roster shares %s."
            .formatted(
                Figures.count(roster.workingDrivers()),
                Figures.count(result.listed(), "driver"),
                Figures.count(roster.staffed().size(), "shift"),
                Figures.count(roster.cabs(), "cab")));
    text.add(
        roster.missingDrivers() == 0
            ? "No driver is missing."
            : "Missing: %s with %d hours a week, for %s."
                .formatted(
                    Figures.count(roster.missingDrivers(), "driver"),
                    Driver.USUAL_MAX_HOURS,
                    Figures.count(roster.openShifts(), "open shift")));
    text.add(ofCost(result));
    if (roster.breakHours() > 0) {
      text.add(
          "Breaks take %s of those hours, and no extra shifts make up for them."
              .formatted(Figures.percent(roster.breakHours() / roster.staffedHours(), 1)));
    }
    if (!Double.isNaN(roster.steadyShare())) {
      text.add(
          "%s of the shifts start within %d hours of the same time as their driver's last."
              .formatted(Figures.percent(roster.steadyShare(), 1), DriverRoster.STEADY_HOURS));
    }
    if (roster.published() > 0) {
      text.add(
          "Of the %s published before, %s changed."
              .formatted(
                  Figures.count(roster.published(), "shift"), Figures.count(roster.changed())));
    }
    return text.toString();
  }

  private static String ofCost(DriversResult result) {
    int hours = result.roster().staffedHours();
    int openHours = result.roster().coming().stream().mapToInt(DriverShift::hours).sum() - hours;
    String paid = Figures.count(hours, "paid hour");
    if (result.costPerHour() == 0) {
      return "The roster costs " + paid + "; set costs.per-hour to see that in money.";
    }
    return "The roster costs %s for %s%s. Vehicles and km come on top."
        .formatted(
            money(hours, result),
            paid,
            openHours == 0 ? "" : ", and the open shifts would add " + money(openHours, result));
  }

  private static String money(int hours, DriversResult result) {
    return (Figures.decimal(hours * result.costPerHour(), 0) + " " + result.currency()).strip();
  }

  private static TextTable ofDays(DriverRoster roster) {
    Map<LocalDate, List<DriverShift>> byDate =
        roster.coming().stream()
            .collect(
                Collectors.groupingBy(
                    shift -> shift.start().toLocalDate(), TreeMap::new, Collectors.toList()));
    TextTable table = new TextTable("day", "shifts", "without a driver");
    byDate.forEach(
        (date, shifts) ->
            table.add(
                DayAheadText.named(date),
                Figures.count(shifts.size()),
                Figures.count(shifts.stream().filter(shift -> shift.driver() == null).count())));
    return table;
  }
}
