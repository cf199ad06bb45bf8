package org.taxidispatch.jobs.files;

import java.util.regex.Pattern;

/** Keeps credentials out of messages and records. */
public final class Secrets {
  private static final String HIDDEN = "***";
  private static final String WORDS =
      "secret|password|passwd|token|credential|signature|(?:access|account|api|private)[._-]?key";
  private static final Pattern SECRET_KEY = Pattern.compile("(?i)" + WORDS);
  private static final Pattern USER_AND_PASSWORD = Pattern.compile("(://?)[^/\\s:@]*:[^\\s@]*@");
  private static final Pattern ASSIGNED =
      Pattern.compile("(?i)((?:" + WORDS + ")[\\w.-]*=|[?&]sig=)[^\\s&'\"]+");

  private Secrets() {}

  /** The text without passwords in URIs, or values assigned to names that sound secret. */
  public static String hide(String text) {
    return ASSIGNED
        .matcher(USER_AND_PASSWORD.matcher(text).replaceAll("$1" + HIDDEN + "@"))
        .replaceAll("$1" + HIDDEN);
  }

  /** A setting's value as it may be shown. */
  public static String hide(String key, String value) {
    return SECRET_KEY.matcher(key).find() ? HIDDEN : hide(value);
  }
}
