package org.taxidispatch.jobs.settings;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The values that a setting may take.
 *
 * @param range those values, in words
 * @param parser throws an {@link IllegalArgumentException} or a {@link DateTimeException} on any
 *     other text
 */
public record Values<T>(String range, Function<String, T> parser) {
  static Values<Integer> whole(int least, int most) {
    return new Values<>("a whole number from " + least + " to " + most, Integer::valueOf)
        .where(value -> value >= least && value <= most);
  }

  static Values<Long> anyWhole() {
    return new Values<>("a whole number", Long::valueOf);
  }

  static Values<Double> number(double least, double most) {
    return new Values<>("a number from " + plain(least) + " to " + plain(most), Double::valueOf)
        .where(value -> value >= least && value <= most);
  }

  static Values<Boolean> flag() {
    return new Values<>(
        "true or false",
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on" -> true;
              case "false", "no", "off" -> false;
              default -> throw new IllegalArgumentException(text);
            });
  }

  static Values<String> text(String range) {
    return new Values<>(range, text -> text);
  }

  static Values<String> choice(List<String> choices) {
    return text("one of " + String.join(", ", choices)).where(choices::contains);
  }

  static Values<LocalDate> date() {
    return new Values<>("a date such as 2019-10-01", LocalDate::parse);
  }

  /** The first hour and the end hour. */
  static Values<int[]> hours() {
    return new Values<>(
            "hours such as 17-20, from 0 to 24, the end excluded",
            text ->
                Arrays.stream(text.split("-", -1))
                    .map(String::strip)
                    .mapToInt(Integer::parseInt)
                    .toArray())
        .where(hours -> hours.length == 2 && hours[0] < hours[1] && hours[1] <= 24);
  }

  /** The same, or the given word for no value. */
  Values<Optional<T>> or(String word) {
    return new Values<>(
        word.isEmpty() ? range : range + ", or " + word,
        text -> text.equals(word) ? Optional.empty() : Optional.of(parser.apply(text)));
  }

  Values<List<T>> list() {
    return new Values<>(
        listWithRepeats().range,
        listWithRepeats().parser.andThen(items -> items.stream().distinct().toList()));
  }

  Values<List<T>> listWithRepeats() {
    return new Values<>("a list, each " + range, text -> items(text).stream().map(parser).toList());
  }

  Values<T> where(Predicate<T> allowed) {
    return new Values<>(
        range,
        parser.andThen(
            value -> {
              if (!allowed.test(value)) {
                throw new IllegalArgumentException();
              }
              return value;
            }));
  }

  /** The items of {@code [a, b]} or {@code a,b}. */
  public static List<String> items(String text) {
    return Arrays.stream(text.replaceAll("^\\[(.*)]$", "$1").split(",", -1))
        .map(Values::unquoted)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  static String unquoted(String text) {
    return text.strip().replaceAll("^\"(.*)\"$", "$1");
  }

  private static String plain(double value) {
    return java.math.BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
