package org.taxidispatch.jobs.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.taxidispatch.jobs.runtime.settings.Stage;

/** The stages and tables that a run will list. It starts with those of the run before. */
final class RunContents {
  /**
   * A store keeps a sweep by replay and one by evaluate. The record of the older of the two goes
   * under this name.
   */
  private static final String OLDER_SWEEP = "earlier-sweep";

  private final Map<String, StageRecord> stages = new TreeMap<>();
  private final Map<String, List<DataFile>> tables = new TreeMap<>();
  private final List<String> tablesOfOpenStage = new ArrayList<>();
  private final Set<Stage> started = EnumSet.noneOf(Stage.class);

  RunContents(Manifest base) {
    replaceWith(base);
  }

  /** A copy. */
  Map<String, StageRecord> stages() {
    return new TreeMap<>(stages);
  }

  /** A copy. */
  Map<String, List<DataFile>> tables() {
    return new TreeMap<>(tables);
  }

  void replaceWith(Manifest other) {
    stages.clear();
    stages.putAll(other.stages());
    tables.clear();
    tables.putAll(other.tables());
  }

  void start(Stage stage) {
    started.add(stage);
    drop(stage.label());
    Arrays.stream(Stage.values())
        .filter(other -> other.dependsOn(stage))
        .forEach(other -> drop(other.label()));
    if (Stage.SWEEP.dependsOn(stage)) {
      drop(OLDER_SWEEP);
    }
  }

  void startSweep(String table) {
    StageRecord last = stages.get(Stage.SWEEP.label());
    if (last != null && !last.tables().contains(table)) {
      drop(OLDER_SWEEP);
      stages.put(OLDER_SWEEP, last);
      stages.remove(Stage.SWEEP.label());
    }
    start(Stage.SWEEP);
  }

  void replaceFiles(String table, List<DataFile> files) {
    tables.put(table, List.copyOf(files));
  }

  void put(String table, List<DataFile> files) {
    replaceFiles(table, files);
    tablesOfOpenStage.add(table);
  }

  void finish(Stage stage, String id, Map<String, String> settings, Map<String, String> facts) {
    stages.put(
        stage.label(),
        new StageRecord(
            id, settings, new TreeMap<>(facts), List.copyOf(tablesOfOpenStage), List.of()));
    tablesOfOpenStage.clear();
  }

  void addWarnings(Stage stage, List<String> warnings) {
    stages.computeIfPresent(stage.label(), (label, record) -> record.warnedOf(warnings));
  }

  /**
   * Keeps the stages that were started here, as listed in {@code own}, and takes all others from a
   * newer run.
   */
  void rebase(Manifest own, Manifest newer) {
    replaceWith(newer);
    List.copyOf(started).forEach(this::start);
    for (Stage stage : started) {
      StageRecord record = own.stages().get(stage.label());
      if (record != null) {
        stages.put(stage.label(), record);
        tables.putAll(own.filesOf(stage));
      }
    }
  }

  private void drop(String stage) {
    StageRecord dropped = stages.remove(stage);
    if (dropped != null) {
      dropped.tables().forEach(tables::remove);
    }
  }
}
