package org.taxidispatch.jobs.stages.init;

import com.typesafe.config.ConfigUtil;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.progress.StageResult;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** The settings that were chosen for a city, each with its reason, and what could not be told. */
public final class CityConf implements StageResult {
  private final Settings given;
  private final List<Group> groups = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();

  private final Map<String, String> overruled = new TreeMap<>();
  private boolean onLand = true;

  private record Group(String reason, Map<Setting<?>, String> values) {}

  /** What the user gave holds over anything that is chosen. */
  CityConf(Settings given) {
    this.given = given;
  }

  /** Replaces any earlier choice of the same settings. */
  void choose(String reason, List<Map.Entry<Setting<?>, String>> values) {
    values.forEach(value -> groups.forEach(group -> group.values.remove(value.getKey())));
    groups.removeIf(group -> group.values.isEmpty());
    Map<Setting<?>, String> open = new LinkedHashMap<>();
    for (Map.Entry<Setting<?>, String> value : values) {
      if (given.isGiven(value.getKey())) {
        overruled.put(value.getKey().key(), value.getValue());
      } else {
        open.put(value.getKey(), value.getValue());
      }
    }
    if (!open.isEmpty()) {
      groups.add(new Group(reason, open));
    }
  }

  void choose(String reason, Setting<?> setting, Object value) {
    choose(reason, List.of(pair(setting, value)));
  }

  /** Chooses a value that the files do not show, and that the user should check. */
  void assume(String reason, Setting<?> setting, Object value) {
    choose("Assumed: " + reason, setting, value);
    if (!given.isGiven(setting)) {
      doubts.add("Assumed " + setting.key() + "=" + value + ": " + reason);
    }
  }

  void doubt(String text) {
    doubts.add(text);
  }

  static Map.Entry<Setting<?>, String> pair(Setting<?> setting, Object value) {
    return Map.entry(
        setting,
        value instanceof Double number
            ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
            : value.toString());
  }

  /** Notes that the middle of the pickups lies in no country. */
  void foundAtSea() {
    onLand = false;
  }

  boolean isOnLand() {
    return onLand;
  }

  /** What was chosen, by key and in order, but for the zones' file, which the user named. */
  public Map<String, String> assumed() {
    Map<String, String> values = chosen();
    values.remove(BuildKeys.ZONES_FILE.key());
    return values;
  }

  /** What was assumed, and what would have been but for a given value, which may be reset later. */
  Map<String, String> allChoices() {
    Map<String, String> values = new TreeMap<>(overruled);
    values.putAll(assumed());
    return values;
  }

  private Map<String, String> chosen() {
    Map<String, String> values = new LinkedHashMap<>();
    groups.forEach(
        group -> group.values.forEach((setting, value) -> values.put(setting.key(), value)));
    return values;
  }

  public Settings settings() {
    return given.with(chosen());
  }

  /** What was assumed, and what could not be told. */
  public List<String> doubts() {
    return doubts;
  }

  /** As HOCON. Spark's settings are left out, since they may hold credentials. */
  public String text() {
    StringBuilder text =
        new StringBuilder(
            "# Written by `dispatch init`. Give it to `run` with --conf; docs/settings.md explains"
                + " every setting.\n");
    for (Group group : groups) {
      text.append("\n# ").append(TextBytes.printable(group.reason)).append('\n');
      group.values.forEach((setting, value) -> text.append(line(setting.key(), value)));
    }
    List<String> own =
        given.given().keySet().stream().filter(key -> !given.forSpark().containsKey(key)).toList();
    text.append(own.isEmpty() ? "" : "\n# As you gave them.\n");
    own.forEach(key -> text.append(line(key, given.text(Settings.setting(key)))));
    return text.toString();
  }

  private static String line(String key, String value) {
    return key
        + " = "
        + (value.matches("-?[\\w.]+([/-]\\w+)*|\\[\\]") ? value : ConfigUtil.quoteString(value))
        + "\n";
  }
}
