package org.taxidispatch.jobs.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Keys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;

/**
 * A stage takes over the settings of the stages whose tables it reads, so that they need not be
 * typed again.
 */
public record Inheritance(Snapshot snapshot, Consumer<String> warnings) {
  /** Later stages use these themselves, and may choose their own. */
  private static final Set<Setting<?>> FREE =
      Set.of(BuildKeys.SEED, IngestKeys.DATE_ORDER, IngestKeys.DECIMAL_MARK);

  /** Going on with another value of these would answer a question that was not asked. */
  private static final Set<Setting<?>> BINDING =
      Set.of(
          BuildKeys.SLOT_MINUTES,
          BuildKeys.HORIZON,
          BuildKeys.EPSILON,
          BuildKeys.TEST_FROM,
          BuildKeys.FORECAST_MODEL);

  /** The given settings, with those that an earlier stage and the ingest before it ran with. */
  public Settings after(Stage earlier, Settings given) {
    StageRecord record = snapshot.stage(earlier);
    return inherit(earlier, record, earlier == Stage.INGEST ? given : after(Stage.INGEST, given));
  }

  /** A stage takes nothing over from its own last run, which is easy to overlook. */
  public void warnOfDropped(Stage stage, Settings settings) {
    Map<String, String> last =
        new TreeMap<>(snapshot.find(stage).map(StageRecord::settings).orElse(Map.of()));
    List<String> dropped = new ArrayList<>();
    for (Map.Entry<String, String> entry : last.entrySet()) {
      String key = entry.getKey();
      if (Keys.find(key).isPresent()
          && !settings.given().containsKey(key)
          && !settings.agreesWith(key, entry.getValue())) {
        dropped.add(key + "=" + entry.getValue());
      }
    }
    if (!dropped.isEmpty()) {
      warnings.accept(
          ("The last %s ran with %s. This one uses the defaults instead;"
                  + " to keep a setting, give it again with --conf or --set.")
              .formatted(stage.label(), String.join(", ", dropped)));
    }
  }

  private Settings inherit(Stage earlier, StageRecord record, Settings given) {
    Map<String, String> inherited = new HashMap<>();
    for (Map.Entry<String, String> entry : record.settings().entrySet()) {
      // A forecaster's settings are unknown where its jar is absent, and nothing later needs them.
      Optional<Keys.Declared> declared = Keys.find(entry.getKey());
      if (declared.isPresent()
          && declared.get().stage() == earlier
          && takesOver(declared.get(), entry.getValue(), given)) {
        inherited.put(entry.getKey(), entry.getValue());
      }
    }
    return given.with(inherited);
  }

  /**
   * Whether the recorded value is the one to use. If the user gave another, this warns or refuses.
   */
  private boolean takesOver(Keys.Declared declared, String recorded, Settings given) {
    Setting<?> setting = declared.setting();
    if (!given.isGiven(setting)) {
      return !Secrets.isWhollyHidden(recorded);
    }
    if (FREE.contains(setting)
        || BuildKeys.APPLIED_LATER.contains(setting)
        || Secrets.isPartlyHidden(recorded)) {
      return false;
    }
    String typed = given.text(setting);
    if (!given.agreesWith(setting.key(), recorded)
        && !new SideFiles(snapshot.files().storage())
            .anchored(setting.key(), typed)
            .equals(recorded)) {
      String stage = declared.stage().label();
      String message =
          "%s is '%s', but %s ran with '%s'; run `dispatch %s` again to change it."
              .formatted(setting.key(), typed, stage, recorded, stage);
      if (BINDING.contains(setting)) {
        throw new InputException(message);
      }
      warnings.accept(message);
    }
    return true;
  }
}
