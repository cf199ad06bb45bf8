package org.taxidispatch.jobs.settings;

import java.time.DateTimeException;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.files.Secrets;

/** One setting. Its default is text, as a user would type it. */
public record Setting<T>(
    Stage stage, String key, String byDefault, String unit, Values<T> values, String meaning) {
  public T parse(String text) {
    try {
      return values.parser().apply(text);
    } catch (IllegalArgumentException | DateTimeException fault) {
      throw new InputException(
          "The setting %s is '%s'; give %s."
              .formatted(key, Secrets.hide(key, text), values.range()),
          fault);
    }
  }
}
