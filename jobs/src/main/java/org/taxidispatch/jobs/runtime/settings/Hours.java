package org.taxidispatch.jobs.runtime.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxidispatch.core.settings.Values;

/** A stretch of the day in whole hours, the end excluded. */
public record Hours(int first, int end) {
  private static final Pattern FORM = Pattern.compile("\\s*(\\d+)\\s*-\\s*(\\d+)\\s*");

  static final Values<Hours> VALUES =
      new Values<>("hours such as 17-20, from 0 to 24, the end excluded", Hours::parse)
          .where(hours -> hours.first < hours.end && hours.end <= 24);

  private static Hours parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(text);
    }
    return new Hours(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }
}
