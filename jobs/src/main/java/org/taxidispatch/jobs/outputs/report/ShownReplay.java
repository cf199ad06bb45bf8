package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StageRecord;
import org.taxidispatch.jobs.store.Store;

/**
 * A replay that the report can show.
 *
 * @param label which one it is, in words
 * @param scenario its name, if it has one
 * @param snapshot the current tables, with those of this replay in place of the latest one's
 */
record ShownReplay(String label, Optional<String> scenario, Snapshot snapshot) {
  private static final String BASE = "base";
  private static final Set<String> WHOLE_RUNS = Set.of("run", "demo");

  /**
   * The scenario base, or else the replay of {@code run}, and then the latest if that is another.
   * One that was made on an earlier build is passed over, since its regions may be others.
   */
  static List<ShownReplay> choose(Store store, Manifest current) throws IOException {
    Snapshot now = store.snapshot(current);
    Optional<String> name = new NamedReplays(now).nameOfCurrent();
    ShownReplay latest =
        new ShownReplay(
            "the latest replay" + name.map(text -> ", the scenario " + text).orElse(""), name, now);
    String baseRun = now.find(Stage.SCENARIOS).map(names -> names.fact(BASE)).orElse("");
    int builtIn = now.find(Stage.BUILD).map(StageRecord::firstRun).orElse(current.run());
    for (int run : store.runs().stream().sorted(Comparator.reverseOrder()).toList()) {
      Optional<Manifest> earlier =
          run >= builtIn && run <= current.run() ? store.find(run) : Optional.empty();
      boolean isBase = baseRun.equals(Integer.toString(run));
      if (earlier.isEmpty() || !(isBase || WHOLE_RUNS.contains(earlier.get().command()))) {
        continue;
      }
      Snapshot then = store.snapshot(earlier.get());
      if (id(then, Stage.BUILD).equals(id(now, Stage.BUILD)) && hasWholeReplay(then)) {
        ShownReplay lead =
            new ShownReplay(
                isBase ? "the scenario base" : "the replay of dispatch " + earlier.get().command(),
                isBase ? Optional.of(BASE) : Optional.empty(),
                withReplayOf(then, now));
        return now.find(Stage.REPLAY).isEmpty()
                || id(then, Stage.REPLAY).equals(id(now, Stage.REPLAY))
            ? List.of(lead)
            : List.of(lead, latest);
      }
    }
    return List.of(latest);
  }

  private static Optional<String> id(Snapshot snapshot, Stage stage) {
    return snapshot.find(stage).map(StageRecord::id);
  }

  private static boolean hasWholeReplay(Snapshot snapshot) throws IOException {
    List<DataFile> files = replayTables(snapshot).values().stream().flatMap(List::stream).toList();
    return !files.isEmpty() && snapshot.files().firstDamaged(files).isEmpty();
  }

  private static Snapshot withReplayOf(Snapshot then, Snapshot now) {
    Map<String, StageRecord> stages = new TreeMap<>(now.stages());
    stages.put(Stage.REPLAY.label(), then.stage(Stage.REPLAY));
    Map<String, List<DataFile>> tables = new TreeMap<>(now.tables());
    tables.keySet().removeAll(replayTables(now).keySet());
    tables.putAll(replayTables(then));
    return new Snapshot(now.files(), stages, tables);
  }

  private static Map<String, List<DataFile>> replayTables(Snapshot snapshot) {
    Map<String, List<DataFile>> tables = new TreeMap<>(snapshot.tables());
    tables
        .keySet()
        .retainAll(snapshot.find(Stage.REPLAY).map(StageRecord::tables).orElse(List.of()));
    return tables;
  }
}
