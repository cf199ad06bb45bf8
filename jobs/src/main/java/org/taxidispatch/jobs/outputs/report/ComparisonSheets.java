package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.FleetTables;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.outputs.comparison.FloorOutcome;
import org.taxidispatch.jobs.outputs.comparison.GroupTables;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.FloorRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;

/** The report's tables of money, drivers, scenarios and the service floor, ready to be shown. */
record ComparisonSheets(List<Sheet> sheets) {
  /**
   * The one named base, or else the oldest, and the latest ones. More would not fit across a page.
   */
  private static final int MOST_SCENARIOS = 6;

  /** A table of text, whose first row is its headings. */
  record Sheet(String title, String note, List<List<String>> rows) {}

  static ComparisonSheets gather(Snapshot snapshot, Fleets fleets) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    NamedReplays named = new NamedReplays(snapshot);
    List<String> names = new ArrayList<>(named.names());
    names.remove(NamedReplays.DRIVERS);
    if (names.size() > 1) {
      names.sort(Comparator.comparing(name -> !name.equals("base")));
      names.subList(1, Math.max(1, names.size() + 1 - MOST_SCENARIOS)).clear();
      List<NamedReplays.Named> scenarios = named.read(names);
      sheets.add(ScenarioSheet.of(scenarios));
      for (NamedReplays.Named other : scenarios.subList(1, scenarios.size())) {
        addGroups(
            sheets,
            "Groups of riders in " + other.name() + " against " + names.get(0),
            GroupTables.differences(scenarios.get(0), other));
      }
    }
    addGroups(sheets, "Groups of riders", GroupTables.means(snapshot.all(ReplayTables.GROUPS)));
    addGroups(
        sheets,
        "Groups of riders in the sweep",
        GroupTables.means(snapshot.all(ReplayTables.SWEEP_GROUPS)));
    if (!fleets.policies().isEmpty()) {
      addFleets(sheets, fleets, AgainstDrivers.ofRun(snapshot));
    }
    snapshot.all(FloorRow.TABLE).stream()
        .collect(Collectors.groupingBy(FloorRow::policy, LinkedHashMap::new, Collectors.toList()))
        .forEach((policy, rows) -> sheets.add(floor(policy, FloorOutcome.of(rows))));
    return new ComparisonSheets(sheets);
  }

  private static void addGroups(List<Sheet> sheets, String title, List<List<String>> rows) {
    if (rows.size() > 1) {
      sheets.add(
          new Sheet(
              title,
              "Means over the days. A booked rider waits from the start of the window. A rider with"
                  + " a need also counts as immediate or booked.",
              rows));
    }
  }

  private static void addFleets(List<Sheet> sheets, Fleets fleets, Optional<AgainstDrivers> ofRun) {
    FleetTables.money(fleets)
        .ifPresent(
            rows ->
                sheets.add(
                    new Sheet(
                        "Revenue, cost and margin",
                        FleetTables.moneyNote(fleets) + " The brackets hold 95% intervals.",
                        rows)));
    FleetTables.sharingAndCharging(fleets)
        .forEach(
            (title, rows) -> sheets.add(new Sheet(title, "Means over the replayed days.", rows)));
    AgainstDrivers.fairest(fleets, ofRun)
        .ifPresent(
            against ->
                sheets.add(
                    new Sheet(
                        "Beside the recorded fleet",
                        String.join(" ", against.saving(), against.account(), against.fidelity()),
                        FleetTables.withBounds(
                            new Fleets(List.of(against.own())),
                            Measure.SERVED,
                            Measure.VEHICLE_HOURS,
                            Measure.EMPTY_KM_PER_TRIP))));
    if (fleets.have(Measure.VEHICLE_HOURS)) {
      sheets.add(
          new Sheet(
              "The spread among drivers",
              "A narrow range means that work is shared evenly. Vehicles with under an hour on duty"
                  + " are left out.",
              FleetTables.spreadAmongDrivers(fleets)));
    }
  }

  private static Sheet floor(String policy, FloorOutcome outcome) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("the worst-served regions", "requests", "in time without the floor", "with it"));
    outcome.regions().stream()
        .limit(10)
        .forEach(
            row ->
                rows.add(
                    List.of(
                        row.name(),
                        Figures.count(row.requests()),
                        Figures.percent(row.inTimeShareWithout(), 1),
                        Figures.percent(row.inTimeShare(), 1))));
    return new Sheet("The latest service floor, under " + policy, outcome.words(), rows);
  }
}
