package org.taxidispatch.jobs.store.tables;

import java.time.YearMonth;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a file of {@code _tallies} was counted from. Manifests hold it as text.
 *
 * @param signature names the cells and slots
 */
public record TallyKey(String signature, String tripFile, YearMonth month) {
  private static final Pattern STORED =
      Pattern.compile("(?<signature>\\p{XDigit}+) (?<file>.+) (?<month>\\d+-\\d\\d)");

  /** Empty for the file without rows that an empty table has. */
  public static Optional<TallyKey> parse(String key) {
    Matcher parts = STORED.matcher(key);
    return parts.matches()
        ? Optional.of(
            new TallyKey(
                parts.group("signature"),
                parts.group("file"),
                YearMonth.parse(parts.group("month"))))
        : Optional.empty();
  }

  public String text() {
    return signature + " " + tripFile + " " + month;
  }
}
