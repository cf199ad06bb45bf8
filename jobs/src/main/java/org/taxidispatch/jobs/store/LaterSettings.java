package org.taxidispatch.jobs.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.Keys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;

/**
 * The settings of later stages that came with an ingest or a build, as a city's preset brings them.
 * No stage takes them over, so they are kept to tell when a command leaves them out.
 */
public final class LaterSettings {
  private static final String PREFIX = "later.";
  private static final String CONFS = "confs";

  /** These say what to run, and nothing about the city. */
  private static final Set<Setting<?>> OF_ONE_RUN =
      Set.of(
          PolicyKeys.POLICIES,
          PolicyKeys.HOURS,
          PolicyKeys.REBUILD_DAYS,
          ReplayKeys.REPLAY_DAYS,
          ReplayKeys.DATES,
          ReplayKeys.DETAILS);

  private LaterSettings() {}

  /** As facts for a stage's record. */
  public static Map<String, String> facts(Settings settings, Storage storage) {
    Map<String, String> facts = new TreeMap<>();
    for (Setting<?> setting : usedBy(Stage.ROSTER)) {
      if (settings.isGiven(setting)) {
        String value = new SideFiles(storage).anchored(setting.key(), settings.text(setting));
        facts.put(PREFIX + setting.key(), Secrets.forRecord(setting.key(), value));
      }
    }
    if (!facts.isEmpty()) {
      facts.put(
          CONFS,
          settings.confs().stream()
              .map(conf -> "--conf " + Secrets.forRecord(conf))
              .collect(Collectors.joining(" ")));
    }
    if (settings.isGiven(CommandKeys.CITY_NAME)) {
      facts.put(CommandKeys.CITY_NAME.key(), settings.get(CommandKeys.CITY_NAME));
    }
    return facts;
  }

  /** As KEY=VALUE, those that a stage would use, and that have gone back to a different default. */
  public static List<String> leftOut(Snapshot snapshot, Stage stage, Settings settings) {
    Map<String, String> facts = recorded(snapshot);
    List<String> pairs = new ArrayList<>();
    for (Setting<?> setting : usedBy(stage)) {
      String value = facts.get(PREFIX + setting.key());
      if (value != null
          && !settings.isGiven(setting)
          && !settings.agreesWith(setting.key(), value)) {
        pairs.add(setting.key() + "=" + value);
      }
    }
    return pairs;
  }

  public static void warnOfLeftOut(
      Snapshot snapshot, Stage stage, Settings settings, Consumer<String> warnings) {
    List<String> pairs = leftOut(snapshot, stage, settings);
    if (!pairs.isEmpty()) {
      String confs = recorded(snapshot).getOrDefault(CONFS, "");
      warnings.accept(
          ("The store was made with %s, and this command "
                  + "uses the defaults instead. To keep them, give %s.")
              .formatted(
                  String.join(", ", pairs),
                  confs.isEmpty()
                      ? "them again with --set"
                      : confs + " again, before any other --conf, or use --set"));
    }
  }

  private static Map<String, String> recorded(Snapshot snapshot) {
    return Stream.of(Stage.BUILD, Stage.INGEST)
        .flatMap(stage -> snapshot.find(stage).stream())
        .map(StageRecord::facts)
        .filter(facts -> facts.containsKey(CONFS))
        .findFirst()
        .orElse(Map.of());
  }

  private static List<Setting<?>> usedBy(Stage stage) {
    List<Stage> stages =
        switch (stage) {
          case REPLAY -> List.of(Stage.EVALUATE, Stage.REPLAY);
          case ROSTER -> List.of(Stage.EVALUATE, Stage.REPLAY, Stage.FORECAST, Stage.ROSTER);
          default -> List.of(stage);
        };
    return stages.stream()
        .flatMap(each -> Keys.of(each).stream())
        .filter(setting -> !OF_ONE_RUN.contains(setting))
        .toList();
  }
}
