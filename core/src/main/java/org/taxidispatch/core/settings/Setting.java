package org.taxidispatch.core.settings;

import java.time.DateTimeException;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.PublicApi;

/**
 * One setting, which users give with {@code --set KEY=VALUE} or in a {@code --conf} file.
 *
 * @param <T> the type of its value
 * @param key its name; start it with the name of your policy or forecaster, as in {@code
 *     follow.minutes}
 * @param byDefault its default as text, the way a user would type it
 * @param unit its unit, or the empty string
 * @param values the values that it may take
 * @param meaning a sentence that explains it
 */
@PublicApi
public record Setting<T>(
    String key, String byDefault, String unit, Values<T> values, String meaning) {
  /**
   * The value that some text stands for.
   *
   * @throws InputException if the text is not one of the allowed values
   */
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
