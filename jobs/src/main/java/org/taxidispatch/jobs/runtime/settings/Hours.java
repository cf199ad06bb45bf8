package org.taxidispatch.jobs.runtime.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.trips.Slots;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;

/** A stretch of the day in whole hours, the end excluded. */
public record Hours(int first, int end) {
  private static final Pattern FORM = Pattern.compile("\\s*(\\d+)\\s*-\\s*(\\d+)\\s*");

  static final Values<Hours> VALUES =
      new Values<>("hours such as 17-20, from 0 to 24, the end excluded", Hours::parse)
          .where(hours -> hours.first < hours.end && hours.end <= 24);

  /**
   * The slots that start in the hours of a setting. Where none starts in the default hours, it is
   * the slot that holds them.
   */
  public static int[] slotsOf(Settings settings, Setting<Hours> setting) {
    Hours hours = settings.get(setting);
    int[] slots =
        new Slots(settings.get(BuildKeys.SLOT_MINUTES)).startingIn(hours.first, hours.end);
    if (slots.length == 0 && !settings.isGiven(setting)) {
      return new int[] {60 * hours.first / settings.get(BuildKeys.SLOT_MINUTES)};
    }
    if (slots.length == 0) {
      throw new InputException(
          "No slot starts in " + setting.key() + "=" + settings.text(setting) + "; widen it.");
    }
    return slots;
  }

  private static Hours parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(text);
    }
    return new Hours(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }
}
