package org.taxidispatch.jobs.runtime.settings;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.jobs.runtime.files.Storage;

/**
 * The settings that a user gave, checked, over the defaults. Keys that start with {@code spark.}
 * pass through to Spark. Each value is parsed once, and the copies that {@code with} makes keep
 * what was parsed.
 */
public final class Settings implements SettingValues, Serializable {
  private static final long serialVersionUID = 1;

  public static final Settings DEFAULTS = new Settings(Map.of());

  /** Keys that start with this go to Hadoop. */
  public static final String HADOOP_PREFIX = "spark.hadoop.";

  /** The value that stands for any setting's default, and makes a store forget the setting. */
  public static final String RESET = "default";

  static final String SPARK_PREFIX = "spark.";

  private final Map<String, String> given;

  /** By key. Values need not be serializable, so each JVM parses its own. */
  private transient volatile @Nullable Map<String, Parsed> parsed;

  private record Parsed(Setting<?> setting, String text, Object value) {}

  public Settings(Map<String, String> given) {
    this(given, Map.of());
    check(given.keySet());
  }

  private Settings(Map<String, String> given, Map<String, Parsed> known) {
    this.given = Collections.unmodifiableMap(new TreeMap<>(given));
    parsed = new ConcurrentHashMap<>(known);
  }

  private Settings check(Set<String> keys) {
    keys.stream()
        .sorted()
        .filter(key -> !key.startsWith(SPARK_PREFIX))
        .forEach(key -> get(setting(key)));
    return this;
  }

  /** The values as they were typed, by key. */
  public Map<String, String> given() {
    return given;
  }

  /** The setting of this name, or an error that names the nearest. */
  public static Setting<?> setting(String key) {
    return Keys.find(key)
        .<Setting<?>>map(Keys.Declared::setting)
        .orElseThrow(
            () -> {
              Keys.refuseImpossibleOverride(key);
              return new InputException(
                  "There is no setting '%s'. Did you mean '%s'? docs/settings.md lists them all."
                      .formatted(key, nearest(key)));
            });
  }

  // A value is used again only for the very setting that parsed it, so it has that setting's type.
  @Override
  @SuppressWarnings({"unchecked", "ReferenceEquality"})
  public <T> T get(Setting<T> setting) {
    String text = text(setting);
    Parsed known = parsed().get(setting.key());
    if (known == null || known.setting != setting || !known.text.equals(text)) {
      known = new Parsed(setting, text, setting.parse(text));
      parsed().put(setting.key(), known);
    }
    return (T) known.value;
  }

  private Map<String, Parsed> parsed() {
    Map<String, Parsed> known = parsed;
    if (known == null) {
      known = new ConcurrentHashMap<>();
      parsed = known;
    }
    return known;
  }

  public String text(Setting<?> setting) {
    String text = given.getOrDefault(setting.key(), RESET);
    return text.equals(RESET) ? setting.byDefault() : text;
  }

  public boolean isGiven(Setting<?> setting) {
    return !given.getOrDefault(setting.key(), RESET).equals(RESET);
  }

  public Settings without(Setting<?> setting) {
    Map<String, String> others = new HashMap<>(given);
    others.remove(setting.key());
    return new Settings(others, parsed());
  }

  /** These settings as if they had not reset some keys. */
  public Settings withoutResetsOf(Set<String> keys) {
    Map<String, String> others = new HashMap<>(given);
    keys.forEach(key -> others.remove(key, RESET));
    return new Settings(others, parsed());
  }

  public Settings with(String key, String text) {
    return with(Map.of(key, text));
  }

  public Settings with(Map<String, String> overrides) {
    Map<String, String> merged = new HashMap<>(given);
    merged.putAll(overrides);
    return new Settings(merged, parsed()).check(overrides.keySet());
  }

  public Settings with(Settings overrides) {
    Map<String, String> merged = new HashMap<>(given);
    merged.putAll(overrides.given);
    Map<String, Parsed> known = new HashMap<>(parsed());
    overrides
        .parsed()
        .forEach(
            (key, value) -> {
              if (overrides.given.containsKey(key)) {
                known.put(key, value);
              }
            });
    return new Settings(merged, known);
  }

  /**
   * These settings, with stored values wherever they have none. A stored value is checked only when
   * it is used, since it may name an extension whose jar this command does not need.
   */
  public Settings over(Map<String, String> stored) {
    Map<String, String> merged = new HashMap<>(stored);
    merged.values().removeIf(Secrets::isWhollyHidden);
    merged.putAll(given);
    return new Settings(merged, parsed());
  }

  /** The values of a stage's settings and some others, defaults included. */
  public Map<String, String> of(Stage stage, Setting<?>... others) {
    Map<String, String> values = new TreeMap<>();
    for (Setting<?> setting : Keys.of(stage)) {
      values.put(setting.key(), text(setting));
    }
    given.forEach(
        (key, text) -> {
          if (Keys.override(key).filter(override -> override.isOf(stage)).isPresent()) {
            values.put(key, text);
          }
        });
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
    return Keys.names().min(Comparator.comparingInt(distance)).orElseThrow();
  }
}
