package org.taxidispatch.jobs.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One stage's settings, in the order of their declaration. */
final class KeyList {
  private final Stage stage;
  private final List<Setting<?>> settings = new ArrayList<>();

  KeyList(Stage stage) {
    this.stage = stage;
  }

  <T> Setting<T> add(String key, String byDefault, String unit, Values<T> values, String meaning) {
    Setting<T> setting = new Setting<>(stage, key, byDefault, unit, values, meaning);
    settings.add(setting);
    return setting;
  }

  Stream<Setting<?>> stream() {
    return settings.stream();
  }
}
