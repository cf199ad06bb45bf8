package org.taxidispatch.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The version of this code, as the build recorded it. */
public final class CodeVersion {
  private CodeVersion() {}

  public static String get() {
    try (InputStream in = CodeVersion.class.getResourceAsStream("/dispatch-version.txt")) {
      // Outside a git checkout the commit's placeholder is left as it is.
      return in == null
          ? "unknown"
          : new String(in.readAllBytes(), UTF_8).replaceAll("\\+\\$\\{.*", "").strip();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
