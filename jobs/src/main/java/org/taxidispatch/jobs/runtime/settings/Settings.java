package org.taxidispatch.jobs.runtime.settings;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.hadoop.conf.Configuration;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.jobs.runtime.files.Storage;

/**
 * The settings that a user gave, checked, over the defaults. Keys that start with {@code spark.}
 * pass through to Spark.
 */
public record Settings(Map<String, String> given) implements SettingValues, Serializable {
  public static final Settings DEFAULTS = new Settings(Map.of());

  /** Keys that start with this go to Hadoop. */
  public static final String HADOOP_PREFIX = "spark.hadoop.";

  static final String SPARK_PREFIX = "spark.";

  public Settings {
    given = Collections.unmodifiableMap(new TreeMap<>(given));
    given.forEach(
        (key, text) -> {
          if (!key.startsWith(SPARK_PREFIX)) {
            setting(key).parse(text);
          }
        });
  }

  /** The setting of this name, or an error that names the nearest. */
  public static Setting<?> setting(String key) {
    return Keys.find(key)
        .<Setting<?>>map(Keys.Declared::setting)
        .orElseThrow(
            () ->
                new InputException(
                    "There is no setting '%s'. Did you mean '%s'? docs/settings.md lists them all."
                        .formatted(key, nearest(key))));
  }

  @Override
  public <T> T get(Setting<T> setting) {
    return setting.parse(text(setting));
  }

  public String text(Setting<?> setting) {
    return given.getOrDefault(setting.key(), setting.byDefault());
  }

  public boolean isGiven(Setting<?> setting) {
    return given.containsKey(setting.key());
  }

  public Settings without(Setting<?> setting) {
    Map<String, String> others = new HashMap<>(given);
    others.remove(setting.key());
    return new Settings(others);
  }

  public Settings with(String key, String text) {
    return with(Map.of(key, text));
  }

  public Settings with(Map<String, String> overrides) {
    Map<String, String> merged = new HashMap<>(given);
    merged.putAll(overrides);
    return new Settings(merged);
  }

  /** The values of a stage's settings and some others, defaults included. */
  public Map<String, String> of(Stage stage, Setting<?>... others) {
    Map<String, String> values = new TreeMap<>();
    for (Setting<?> setting : Keys.of(stage)) {
      values.put(setting.key(), text(setting));
    }
    for (Setting<?> setting : others) {
      values.put(setting.key(), text(setting));
    }
    return values;
  }

  /** Whether a recorded value means the same as this one's. */
  public boolean agreesWith(String key, String recorded) {
    Setting<?> setting = setting(key);
    return Secrets.forRecord(key, text(setting)).equals(recorded)
        || (!Secrets.isPartlyHidden(recorded)
            && Objects.deepEquals(get(setting), setting.parse(recorded)));
  }

  public boolean agreesWith(Map<String, String> recorded) {
    return recorded.entrySet().stream()
        .allMatch(entry -> agreesWith(entry.getKey(), entry.getValue()));
  }

  public Map<String, String> forSpark() {
    Map<String, String> values = new TreeMap<>(given);
    values.keySet().removeIf(key -> !key.startsWith(SPARK_PREFIX));
    return values;
  }

  /** Files as they are seen under some Hadoop settings, with the given ones over them. */
  public Storage storageOver(Configuration base) {
    Configuration configuration = new Configuration(base);
    given.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP_PREFIX)) {
            configuration.set(key.substring(HADOOP_PREFIX.length()), value);
          }
        });
    return new Storage(configuration);
  }

  private static String nearest(String key) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    // A key typed without its group is as near as one typed with it.
    ToIntFunction<String> distance =
        known ->
            Math.min(
                edits.apply(key, known),
                1 + edits.apply(key, known.substring(known.lastIndexOf('.') + 1)));
    return Keys.all().stream()
        .map(Setting::key)
        .min(Comparator.comparingInt(distance))
        .orElseThrow();
  }
}
