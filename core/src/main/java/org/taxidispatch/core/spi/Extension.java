package org.taxidispatch.core.spi;

import java.util.List;
import java.util.ServiceLoader;
import org.taxidispatch.core.PublicApi;
import org.taxidispatch.core.settings.Setting;

/**
 * What policies, forecasters and matchers have in common. All are found by {@link ServiceLoader},
 * so a class needs a public constructor without arguments, and a line in its jar's {@code
 * META-INF/services}. Instances are made often, so keep the constructor cheap.
 */
@PublicApi
public interface Extension {
  /** The name by which users choose it: letters, digits, dots, hyphens and underscores. */
  String name();

  /**
   * Its own settings. Declared ones are accepted by every command, checked, and recorded with the
   * results.
   */
  default List<Setting<?>> settings() {
    return List.of();
  }
}
