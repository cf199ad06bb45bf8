package org.taxidispatch.jobs.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.files.Secrets;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.Keys;
import org.taxidispatch.jobs.settings.Setting;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.store.SideFiles;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.terminal.Terminal;

/**
 * A stage takes over the settings of the stages whose tables it reads, so that they need not be
 * typed again.
 */
public final class Inheritance {
  /** Later stages use these themselves, and may choose their own. */
  private static final Set<Setting<?>> FREE =
      Set.of(
          BuildKeys.SEED,
          BuildKeys.FLEET_SIZE,
          BuildKeys.SPEED,
          IngestKeys.DATE_ORDER,
          IngestKeys.DECIMAL_MARK);

  /** Going on with another value of these would answer a question that was not asked. */
  private static final Set<Setting<?>> BINDING =
      Set.of(
          BuildKeys.SLOT_MINUTES,
          BuildKeys.HORIZON,
          BuildKeys.EPSILON,
          BuildKeys.TEST_FROM,
          BuildKeys.FORECAST_MODEL);

  private Inheritance() {}

  public static Settings from(
      Snapshot snapshot, Stage earlier, Settings settings, Terminal terminal) {
    snapshot.stage(earlier);
    return inherit(
        snapshot,
        earlier,
        earlier == Stage.INGEST ? settings : inherit(snapshot, Stage.INGEST, settings, terminal),
        terminal);
  }

  /** A stage takes nothing over from its own last run, which is easy to overlook. */
  public static void warnOfDropped(
      Snapshot snapshot, Stage stage, Settings settings, Terminal terminal) {
    List<String> dropped =
        snapshot.find(stage).stream()
            .flatMap(last -> last.settings().entrySet().stream())
            .filter(
                last ->
                    Keys.find(last.getKey())
                        .filter(setting -> !settings.isGiven(setting))
                        .isPresent())
            .filter(last -> !settings.agreesWith(last.getKey(), last.getValue()))
            .map(last -> last.getKey() + "=" + last.getValue())
            .sorted()
            .toList();
    if (!dropped.isEmpty()) {
      terminal.warn(
          ("The last %s ran with %s. This one uses the defaults instead; to keep a setting,"
                  + " give it again with --conf or --set.")
              .formatted(stage.label(), String.join(", ", dropped)));
    }
  }

  private static Settings inherit(
      Snapshot snapshot, Stage earlier, Settings settings, Terminal terminal) {
    SideFiles files = new SideFiles(snapshot.files().storage());
    Map<String, String> inherited = new HashMap<>();
    for (Map.Entry<String, String> entry : snapshot.stage(earlier).settings().entrySet()) {
      String key = entry.getKey();
      String recorded = entry.getValue();
      Setting<?> setting = Keys.find(key).orElse(null);
      if (setting == null || setting.stage() != earlier) {
        continue;
      }
      if (settings.isGiven(setting)) {
        if (FREE.contains(setting) || Secrets.isPartlyHidden(recorded)) {
          continue;
        }
        if (!settings.agreesWith(key, recorded)
            && !files.anchored(key, settings.text(setting)).equals(recorded)) {
          objectTo(setting, settings.text(setting), recorded, terminal);
        }
      }
      inherited.put(key, recorded);
    }
    return settings.with(inherited);
  }

  private static void objectTo(
      Setting<?> setting, String given, String recorded, Terminal terminal) {
    String stage = setting.stage().label();
    String message =
        "%s is '%s', but %s ran with '%s'; run `dispatch %s` again to change it."
            .formatted(setting.key(), given, stage, recorded, stage);
    if (BINDING.contains(setting)) {
      throw new InputException(message);
    }
    terminal.warn(message);
  }
}
