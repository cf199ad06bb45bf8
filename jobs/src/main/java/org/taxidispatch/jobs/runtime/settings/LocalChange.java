package org.taxidispatch.jobs.runtime.settings;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxidispatch.core.settings.Values;

/**
 * One change of a scenario, as in {@code 0.7 in Midtown* + 230 at 7-19}.
 *
 * @param regions ids or names, in which a star stands for any text
 * @param endHour excluded; it is before the first for hours that run over midnight
 */
public record LocalChange(double factor, List<String> regions, int firstHour, int endHour) {
  private static final String HOURS = "(?:\\s+at\\s+(\\d\\d?)\\s*-\\s*(\\d\\d?))?";
  private static final Pattern FACTOR = Pattern.compile("(\\S+)(?:\\s+in\\s+(.+?))?" + HOURS);
  private static final Pattern CLOSURE = Pattern.compile("()(.+?)" + HOURS);
  private static final double MOST_FACTOR = 20;

  static final Values<List<LocalChange>> CLOSURES =
      new Values<>(
              "`REGION + REGION at HOUR-HOUR`, of which the hours may be left out",
              text -> parse(CLOSURE, text))
          .list();

  /** With factors from the given one on. */
  static Values<List<LocalChange>> factors(String least) {
    return new Values<>(
            "a factor from "
                + least
                + " to 20, which `in REGION + REGION` and `at HOUR-HOUR` may follow",
            text -> parse(FACTOR, text))
        .where(change -> change.factor >= Double.parseDouble(least) && change.factor <= MOST_FACTOR)
        .listWithRepeats();
  }

  public boolean holdsIn(int hour) {
    return firstHour < endHour
        ? hour >= firstHour && hour < endHour
        : hour >= firstHour || hour < endHour;
  }

  private static LocalChange parse(Pattern form, String text) {
    Matcher parts = form.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(text);
    }
    int first = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    int end = parts.group(4) == null ? 24 : Integer.parseInt(parts.group(4));
    if (first > 23 || end > 24 || first == end) {
      throw new IllegalArgumentException(text);
    }
    return new LocalChange(
        parts.group(1).isEmpty() ? 0 : Double.parseDouble(parts.group(1)),
        parts.group(2) == null ? List.of("*") : List.of(parts.group(2).split("\\s*\\+\\s*", -1)),
        first,
        end);
  }
}
