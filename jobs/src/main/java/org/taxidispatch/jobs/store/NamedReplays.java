package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;
import org.taxidispatch.jobs.store.tables.RunSettingRow;

/** The latest replay of each name. The record of their stage says which run made each. */
public record NamedReplays(Snapshot snapshot) {
  /** The name under which {@code run} keeps its replay of the real drivers' hours. */
  public static final String DRIVERS = "run-drivers";

  private static final int LONGEST_NAME = 80;

  /**
   * One name's replay.
   *
   * @param groups empty if nobody booked or had a need
   * @param settings those of its ingest, its build and itself
   */
  public record Named(
      String name, List<ReplayRow> days, List<ReplayRow> groups, Map<String, String> settings) {}

  public static void requireValid(String name) {
    if (name.isBlank() || name.length() > LONGEST_NAME || !name.matches("\\P{Cc}*")) {
      throw new InputException(
          "A scenario's name must be one line of 1 to %d characters; give another, such as growth."
              .formatted(LONGEST_NAME));
    }
  }

  /** Keeps a draft's replay under a name, in place of any earlier one of that name. */
  public static void put(Draft draft, String name, List<ReplayRow> days, List<ReplayRow> groups)
      throws IOException {
    Snapshot before = draft.snapshot();
    Map<String, String> runs = new TreeMap<>(new NamedReplays(before).runs());
    runs.put(name, Integer.toString(draft.run()));
    draft.start(Stage.SCENARIOS);
    draft.writeAll(
        ReplayTables.SCENARIOS, replaced(before.all(ReplayTables.SCENARIOS), name, days));
    draft.writeAll(
        ReplayTables.SCENARIO_HOURS,
        replaced(
            before.all(ReplayTables.SCENARIO_HOURS),
            name,
            days.stream().flatMap(day -> day.hours().stream()).toList()));
    List<ReplayRow> allGroups = replaced(before.all(ReplayTables.SCENARIO_GROUPS), name, groups);
    if (!allGroups.isEmpty()) {
      draft.writeAll(ReplayTables.SCENARIO_GROUPS, allGroups);
    }
    draft.finish(Stage.SCENARIOS, Map.of(), runs);
  }

  /**
   * All names go to one file, since readers want every file of a table to have the same columns.
   */
  private static List<ReplayRow> replaced(List<ReplayRow> all, String name, List<ReplayRow> own) {
    List<ReplayRow> rows = new ArrayList<>(all);
    rows.removeIf(row -> row.text(ReplayTables.NAME).equals(name));
    own.forEach(row -> rows.add(row.with(ReplayTables.NAME, name)));
    return rows;
  }

  /** From the oldest to the latest. */
  public List<String> names() {
    return runs().entrySet().stream()
        .sorted(Comparator.comparingInt(run -> Integer.parseInt(run.getValue())))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Whether a name exists, and no build has come since its replay. */
  public boolean isOfPresentBuild(String name) {
    return runs().containsKey(name)
        && runOf(name) >= snapshot.find(Stage.BUILD).map(StageRecord::firstRun).orElse(0);
  }

  /** The name of the store's present replay, if it has one. */
  public Optional<String> nameOfCurrent() {
    Optional<String> id = snapshot.find(Stage.REPLAY).map(StageRecord::id);
    return id.isPresent() && id.equals(snapshot.find(Stage.SCENARIOS).map(StageRecord::id))
        ? Optional.of(names().get(names().size() - 1)).filter(name -> !name.equals(DRIVERS))
        : Optional.empty();
  }

  public List<Named> read(List<String> names) throws IOException {
    List<ReplayRow> rows =
        ReplayRow.withHours(
            snapshot.all(ReplayTables.SCENARIOS), snapshot.all(ReplayTables.SCENARIO_HOURS));
    List<ReplayRow> groups = snapshot.all(ReplayTables.SCENARIO_GROUPS);
    List<Named> found = new ArrayList<>();
    Map<Integer, Map<String, String>> settingsByRun = new HashMap<>();
    for (String name : names) {
      found.add(
          new Named(
              name,
              rows.stream().filter(row -> row.text(ReplayTables.NAME).equals(name)).toList(),
              groups.stream().filter(row -> row.text(ReplayTables.NAME).equals(name)).toList(),
              settingsByRun.computeIfAbsent(runOf(name), run -> new TreeMap<>())));
    }
    if (!names.isEmpty()) {
      snapshot.read(
          RunSettingRow.TABLE,
          row -> {
            Map<String, String> settings = settingsByRun.get(row.run());
            if (settings != null && row.stage().equals(Stage.REPLAY.label())) {
              settings.put(row.setting(), row.value());
            } else if (settings != null
                && (row.stage().equals(Stage.BUILD.label())
                    || row.stage().equals(Stage.INGEST.label()))) {
              settings.putIfAbsent(row.setting(), row.value());
            }
          });
    }
    found.replaceAll(named -> named.name.equals(DRIVERS) ? onDriversHours(named) : named);
    return found;
  }

  /** Its run has recorded the settings of its main replay. */
  private static Named onDriversHours(Named named) {
    Map<String, String> settings = new TreeMap<>(named.settings);
    settings.put(ReplayKeys.SHIFTS.key(), "drivers");
    return new Named(named.name, named.days, named.groups, settings);
  }

  private int runOf(String name) {
    String run = runs().get(name);
    if (run == null) {
      throw new InputException(
          "The store has no scenario named '%s'%s. Make one with `dispatch replay --name NAME`."
              .formatted(
                  name, runs().isEmpty() ? "" : "; it has '" + String.join("', '", names()) + "'"));
    }
    return Integer.parseInt(run);
  }

  private Map<String, String> runs() {
    return snapshot.find(Stage.SCENARIOS).map(StageRecord::facts).orElse(Map.of());
  }
}
