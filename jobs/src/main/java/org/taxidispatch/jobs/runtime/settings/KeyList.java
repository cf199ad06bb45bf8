package org.taxidispatch.jobs.runtime.settings;

import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;

/** One stage's settings, in the order of their declaration. */
final class KeyList {
  private final Stage stage;
  private final List<Setting<?>> settings = new ArrayList<>();

  KeyList(Stage stage) {
    this.stage = stage;
  }

  <T> Setting<T> add(String key, String byDefault, String unit, Values<T> values, String meaning) {
    return add(new Setting<>(key, byDefault, unit, values, meaning));
  }

  <T> Setting<T> add(Setting<T> setting) {
    settings.add(setting);
    return setting;
  }

  Stage stage() {
    return stage;
  }

  List<Setting<?>> settings() {
    return settings;
  }
}
