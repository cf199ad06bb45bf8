package org.taxidispatch.jobs.runtime.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;

/** One stage's settings, in the order of their declaration. */
final class KeyList {
  private final Optional<Stage> stage;
  private final List<Keys.Declared> declared = new ArrayList<>();

  KeyList(Stage stage) {
    this.stage = Optional.of(stage);
  }

  /** For settings that change no stored result. */
  KeyList() {
    stage = Optional.empty();
  }

  <T> Setting<T> add(String key, String byDefault, String unit, Values<T> values, String meaning) {
    return add(new Setting<>(key, byDefault, unit, values, meaning));
  }

  <T> Setting<T> add(Setting<T> setting) {
    declared.add(new Keys.Declared(setting, stage, "The pipeline"));
    return setting;
  }

  List<Keys.Declared> declared() {
    return declared;
  }
}
