package org.taxidispatch.core.dispatch.matching;

import java.util.List;
import java.util.Map;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.extensions.Extensions;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.core.spi.Matcher;

/** The matchers on the classpath, ours among them. */
public final class Matchers {
  public static final String DEFAULT = new BatchMatcher().name();

  public static final Setting<String> MATCHING =
      new Setting<>(
          "replay.matching",
          DEFAULT,
          "",
          new Values<>("the name of a matcher", name -> named(name).name()),
          "How riders get vehicles: `nearest`, `earliest`, `batch`, [`insertion`,"
              + " `pool`](sharing.md), or [your own rule](extending.md#a-matcher).");

  private Matchers() {}

  public static List<Matcher> all() {
    return List.copyOf(Extensions.byName(Matcher.class).values());
  }

  /** A new instance. */
  public static Matcher named(String name) {
    Map<String, Matcher> known = Extensions.byName(Matcher.class);
    Matcher matcher = known.get(name);
    if (matcher == null) {
      throw new InputException(
          ("There is no matcher '%s'; set replay.matching to one of %s, or add the jar that has it"
                  + " with DISPATCH_CLASSPATH or --jars.")
              .formatted(name, String.join(", ", known.keySet())));
    }
    return matcher;
  }
}
