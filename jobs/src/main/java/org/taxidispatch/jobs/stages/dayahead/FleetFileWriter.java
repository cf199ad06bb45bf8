package org.taxidispatch.jobs.stages.dayahead;

import java.io.OutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.shifts.RosterPlan;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.core.shifts.VehicleShifts;
import org.taxidispatch.core.shifts.drivers.Cabs;
import org.taxidispatch.core.shifts.drivers.DriverShift;
import org.taxidispatch.core.simulation.DayReplay;
import org.taxidispatch.core.simulation.Duty;
import org.taxidispatch.core.simulation.FleetFeatures;
import org.taxidispatch.core.simulation.Roster;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.zones.RegionSchemes;
import org.taxidispatch.jobs.outputs.csv.CsvOutput;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.store.tables.RosterDriverCodec;

/**
 * Writes a roster as a {@code fleet.file}, with a row for each shift of each cab.
 *
 * @param wanted the dates that matter most, in that order; the others follow from the latest on, as
 *     far as the file can still be read
 * @param staffed the shifts that drivers were given, whose cabs have the same ids here
 */
record FleetFileWriter(
    RosterPlan plan,
    List<LocalDate> wanted,
    List<DriverShift> staffed,
    Scenario scenario,
    FleetFeatures features,
    Consumer<String> warnings)
    implements AtomicFiles.Content {
  @Override
  public void writeTo(OutputStream out) {
    NavigableSet<LocalDate> dates = datesThatFit();
    if (dates.size() < plan.byDate().size()) {
      warnings.accept(
          ("A fleet.file may have %s rows, so this one holds %d of the %d dates, the"
                  + " coming and the replayed ones first. The table roster_shifts has them all.")
              .formatted(Figures.count(Limits.SIDE_ROWS), dates.size(), plan.byDate().size()));
    }
    List<VehicleShifts.Assigned> rows = assign(dates);
    List<Point> places = places(rows.stream().mapToInt(row -> row.vehicle() + 1).max().orElse(0));
    StreetFrame frame = RegionSchemes.frame(scenario.settings());
    CsvOutput csv = new CsvOutput(out);
    List<String> words = featuresByVehicle(rows, places);
    List<String> header = List.of("id", "lon", "lat", "date", "start", "end", "features");
    int columns = header.size() - (words.stream().allMatch(String::isEmpty) ? 1 : 0);
    csv.row(header.subList(0, columns));
    for (VehicleShifts.Assigned row : rows) {
      Point place = places.get(row.vehicle());
      Shift shift = row.shift();
      csv.row(
          List.of(
                  RosterDriverCodec.cabId(row.vehicle()),
                  Precision.round(frame.lon(place.acrossKm(), place.alongKm()), 5),
                  Precision.round(frame.lat(place.acrossKm(), place.alongKm()), 5),
                  shift.date(),
                  clock(shift.startHour()),
                  clock((shift.startHour() + shift.hours() - 1) % HourOfDay.COUNT + 1),
                  words.get(row.vehicle()))
              .subList(0, columns));
    }
    csv.flush();
  }

  private List<VehicleShifts.Assigned> assign(NavigableSet<LocalDate> dates) {
    List<Shift> planned = dates.stream().flatMap(date -> shiftsOn(date).stream()).toList();
    if (staffed.isEmpty()) {
      return VehicleShifts.assign(planned);
    }
    List<DriverShift> shifts = new ArrayList<>(staffed);
    shifts.removeIf(shift -> !dates.contains(shift.start().toLocalDate()));
    LocalDate firstStaffed = staffed.get(0).start().toLocalDate();
    planned.stream()
        .filter(shift -> shift.date().isBefore(firstStaffed))
        .forEach(
            shift -> shifts.addAll(Collections.nCopies(shift.vehicles(), DriverShift.open(shift))));
    return Cabs.assign(shifts, Integer.MAX_VALUE).stream()
        .map(shift -> new VehicleShifts.Assigned(shift.cab(), shift.forVehicles(1)))
        .toList();
  }

  /**
   * A vehicle keeps its features on every date. They are spread over the hours of the first that is
   * wanted.
   */
  private List<String> featuresByVehicle(List<VehicleShifts.Assigned> rows, List<Point> places) {
    List<Roster.Member> members = new ArrayList<>();
    places.forEach(place -> members.add(new Roster.Member("", place, 1, Duty.NEVER, null)));
    for (VehicleShifts.Assigned row : rows) {
      Shift shift = row.shift();
      if (wanted.indexOf(shift.date()) == 0) {
        Roster.Member member = members.get(row.vehicle());
        int endHour = (shift.startHour() + shift.hours()) % HourOfDay.COUNT;
        members.set(
            row.vehicle(),
            member.during(member.duty().plus(Duty.between(60 * shift.startHour(), 60 * endHour))));
      }
    }
    Settings settings = scenario.settings();
    // Without any fitting, the file needs no column: all its vehicles have what riders need.
    List<String> needed =
        features.fittings().isEmpty() ? List.of() : ScenarioKeys.riders(settings).words();
    return features.equip(members, needed, settings.get(BuildKeys.SEED)).stream()
        .map(member -> String.join(";", member.features()))
        .toList();
  }

  /** A date goes with the one before, whose last shifts cover its first hours. */
  private NavigableSet<LocalDate> datesThatFit() {
    NavigableSet<LocalDate> dates = new TreeSet<>();
    long rows = 0;
    for (LocalDate date :
        Stream.concat(wanted.stream(), plan.byDate().descendingKeySet().stream()).toList()) {
      List<LocalDate> added =
          Stream.of(date.minusDays(1), date)
              .filter(each -> plan.byDate().containsKey(each) && !dates.contains(each))
              .toList();
      rows +=
          added.stream().flatMap(each -> shiftsOn(each).stream()).mapToLong(Shift::vehicles).sum();
      if (rows > Limits.SIDE_ROWS && !dates.isEmpty()) {
        break;
      }
      dates.addAll(added);
    }
    return dates;
  }

  private List<Shift> shiftsOn(LocalDate date) {
    return plan.byDate().getOrDefault(date, List.of());
  }

  /**
   * Where a replay would start a made-up fleet. They are shuffled, since the first vehicles work
   * the most.
   */
  private List<Point> places(int vehicles) {
    long seed = scenario.settings().get(BuildKeys.SEED);
    double[] pickups =
        scenario
            .learnt()
            .demand()
            .profiles()
            .of(scenario.facts().days().trainingTypes().get(0))
            .pickups()[0];
    List<Point> places =
        DayReplay.spread(scenario.rules().rasterAt(0), pickups, vehicles, Seeds.stream(seed));
    Collections.shuffle(places, new Random(seed));
    return places;
  }

  private static String clock(int hour) {
    return String.format(Locale.ROOT, "%02d:00", hour);
  }
}
