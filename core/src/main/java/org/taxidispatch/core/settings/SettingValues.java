package org.taxidispatch.core.settings;

import java.util.Map;
import org.taxidispatch.core.PublicApi;

/** The values that a run's settings have. */
@PublicApi
public interface SettingValues {
  /** The value that the user gave, or else the setting's default. */
  <T> T get(Setting<T> setting);

  /**
   * Values given as text by key, over the defaults. This is meant for tests of a policy or a
   * forecaster.
   */
  static SettingValues of(Map<String, String> given) {
    Map<String, String> copy = Map.copyOf(given);
    return new SettingValues() {
      @Override
      public <T> T get(Setting<T> setting) {
        return setting.parse(copy.getOrDefault(setting.key(), setting.byDefault()));
      }
    };
  }
}
