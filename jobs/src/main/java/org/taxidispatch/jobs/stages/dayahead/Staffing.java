package org.taxidispatch.jobs.stages.dayahead;

import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.shifts.NeedOutlook;
import org.taxidispatch.core.shifts.RosterPlan;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.core.shifts.drivers.Driver;
import org.taxidispatch.core.shifts.drivers.DriverPlanner;
import org.taxidispatch.core.shifts.drivers.DriverRoster;
import org.taxidispatch.core.shifts.drivers.DriverShift;
import org.taxidispatch.jobs.inputs.side.DriversFile;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.DayAheadKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.SideFiles;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.RosterDriverCodec;
import org.taxidispatch.solver.scip.ScipProgram;

/**
 * Gives the coming days' shifts to the drivers of {@code roster.drivers-file}.
 *
 * @param published what the drivers were last told, which is kept where it can be
 */
record Staffing(
    Draft draft,
    Settings settings,
    Listener listener,
    LocalDate tomorrow,
    List<Driver> drivers,
    List<DriverShift> published) {
  private static final String FILE_DIGEST = "drivers-digest";

  /**
   * Reads the file, so that a fault in it shows before the long work. Empty if none is named.
   *
   * @param afresh whether to drop the published coming days. The days that were worked still count.
   */
  static Optional<Staffing> of(
      Draft draft, Settings settings, Listener listener, Forecasted forecasted, boolean afresh)
      throws IOException {
    LocalDate tomorrow = forecasted.tomorrow();
    List<DriverShift> published = draft.snapshot().all(RosterDriverCodec.TABLE);
    String name = settings.get(DayAheadKeys.DRIVERS_FILE).orElse(null);
    if (name == null) {
      if (published.stream().anyMatch(shift -> isFrom(tomorrow, shift))) {
        listener.warn(
            "roster_drivers stays as it was published, and may not match these shifts. To bring it"
                + " up to date, give roster.drivers-file.");
      }
      return Optional.empty();
    }
    if (afresh) {
      published.removeIf(shift -> isFrom(tomorrow, shift));
    }
    List<Driver> drivers =
        DriversFile.parse(
            name,
            draft.snapshot().files().storage().readInput(name, DayAheadKeys.DRIVERS_FILE.key()),
            settings,
            Set.copyOf(forecasted.calendar().weekend().days()),
            listener::warn);
    return Optional.of(new Staffing(draft, settings, listener, tomorrow, drivers, published));
  }

  /** Whether the store's roster was staffed from what the file holds now, if one is named. */
  static boolean isCurrent(Snapshot snapshot, Settings settings) throws IOException {
    String digest = digest(snapshot, settings);
    return settings.get(DayAheadKeys.DRIVERS_FILE).isEmpty()
        || snapshot
            .find(Stage.DRIVERS)
            .filter(stage -> stage.id().equals(snapshot.stage(Stage.ROSTER).id()))
            .filter(stage -> stage.fact(FILE_DIGEST).equals(digest))
            .isPresent();
  }

  /** The published shifts, from those that may still be running at tomorrow's midnight. */
  List<Shift> publishedShifts() {
    return DriverShift.counted(
        published.stream().filter(shift -> isFrom(tomorrow.minusDays(1), shift)).toList());
  }

  DriversResult write(RosterPlan plan, NeedOutlook outlook) throws IOException {
    Map<LocalDate, int[]> needs = new HashMap<>();
    outlook
        .forecasts()
        .byDate()
        .tailMap(tomorrow)
        .keySet()
        .forEach(date -> needs.put(date, outlook.forecastNeed(date)));
    int[] unknown = new int[HourOfDay.COUNT];
    DriverRoster roster =
        new DriverPlanner(
                settings.get(DayAheadKeys.REST_HOURS),
                settings.get(IngestKeys.TIME_ZONE),
                ScipProgram::brief)
            .plan(
                tomorrow,
                plan.byDate().values().stream().flatMap(List::stream).toList(),
                drivers,
                published,
                time -> needs.getOrDefault(time.toLocalDate(), unknown)[time.getHour()]);
    draft.start(Stage.DRIVERS);
    draft.writeAll(RosterDriverCodec.TABLE, roster.all());
    draft.finish(Stage.DRIVERS, Map.of(), Map.of(FILE_DIGEST, digest(draft.snapshot(), settings)));
    if (roster.missingDrivers() > 0) {
      listener.warn(
          ("Too few drivers: it would take %s more, with %d hours a week, to work the %s whose"
                  + " driver is null in roster_drivers.")
              .formatted(
                  Figures.count(roster.missingDrivers()),
                  Driver.USUAL_MAX_HOURS,
                  Figures.count(roster.openShifts(), "open shift")));
    }
    return new DriversResult(
        roster,
        drivers.size(),
        ScenarioKeys.costs(settings).running().perHour(),
        settings.get(ScenarioKeys.CURRENCY));
  }

  private static boolean isFrom(LocalDate date, DriverShift shift) {
    return !shift.start().toLocalDate().isBefore(date);
  }

  private static String digest(Snapshot snapshot, Settings settings) throws IOException {
    SideFiles files = new SideFiles(snapshot.files().storage());
    return String.join(",", files.digests(settings, List.of(DayAheadKeys.DRIVERS_FILE)));
  }
}
