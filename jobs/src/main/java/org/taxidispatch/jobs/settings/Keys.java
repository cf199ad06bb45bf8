package org.taxidispatch.jobs.settings;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Every setting. docs/settings.md is generated from this list. */
public final class Keys {
  private static final Map<String, Setting<?>> ALL = new LinkedHashMap<>();

  static {
    Stream.of(
            IngestKeys.ALL,
            BuildKeys.ALL,
            PolicyKeys.ALL,
            ReplayKeys.ALL,
            CommandKeys.SWEEP,
            CommandKeys.PLACE,
            CommandKeys.NIGHTLY,
            CommandKeys.OTHERS)
        .flatMap(KeyList::stream)
        .forEach(setting -> ALL.put(setting.key(), setting));
  }

  private Keys() {}

  public static Collection<Setting<?>> all() {
    return Collections.unmodifiableCollection(ALL.values());
  }

  public static Optional<Setting<?>> find(String key) {
    return Optional.ofNullable(ALL.get(key));
  }
}
