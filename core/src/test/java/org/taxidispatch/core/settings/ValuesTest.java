package org.taxidispatch.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.InputException;

class ValuesTest {

  @Test
  void rangesIncludeBothEnds() {
    assertThat(parse(Values.whole(1, 3).list(), "1,3")).containsExactly(1, 3);
    assertThat(parse(Values.number(0.5, 2).list(), "0.5,2")).containsExactly(0.5, 2.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "4", "1.5", "", "99999999999"})
  void otherWholeNumbersAreRefused(String text) {
    assertRefused(Values.whole(1, 3), text, "a whole number from 1 to 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1e7", "NaN", "Infinity", "1,5"})
  void otherNumbersAreRefusedWithPlainLimits(String text) {
    assertRefused(Values.number(1e-4, 1e6), text, "a number from 0.0001 to 1000000");
  }

  @ParameterizedTest
  @CsvSource({"true, true", "YES, true", "On, true", "false, false", "no, false", "OFF, false"})
  void flagsHaveSynonymsInAnyCase(String text, boolean value) {
    assertThat(parse(Values.flag(), text)).isEqualTo(value);
  }

  @Test
  void otherFlagsAreRefused() {
    assertRefused(Values.flag(), "1", "true or false");
  }

  @Test
  void choicesAreExactWords() {
    Values<String> values = Values.choice(List.of("fast", "scip"));
    assertThat(parse(values, "scip")).isEqualTo("scip");
    assertRefused(values, "Fast", "one of fast, scip");
  }

  @Test
  void datesMustExist() {
    assertThat(parse(Values.date(), "2020-02-29")).isEqualTo(LocalDate.of(2020, 2, 29));
    assertRefused(Values.date(), "2019-02-29", "a date");
  }

  @Test
  void oneWordMayStandForNoValue() {
    Values<Optional<Integer>> values = Values.whole(1, 3).or("auto");
    assertThat(parse(values, "auto")).isEmpty();
    assertThat(parse(values, "2")).contains(2);
    assertRefused(values, "none", "a whole number from 1 to 3, or auto");
  }

  @ParameterizedTest
  @ValueSource(strings = {"b,a", "[b, a]", "[\"b\", \"a\"]", "b,,a,b,"})
  void listsMayBeTypedInSeveralWaysAndDropRepeats(String text) {
    assertThat(parse(Values.text("a word").list(), text)).containsExactly("b", "a");
  }

  @Test
  void repeatsCanBeKept() {
    assertThat(parse(Values.whole(1, 9).listWithRepeats(), "4,4,6")).containsExactly(4, 4, 6);
  }

  @Test
  void oneBadItemRefusesTheList() {
    assertRefused(Values.whole(1, 3).list(), "1,4", "a list, each a whole number");
  }

  private static void assertRefused(Values<?> values, String text, String range) {
    assertThatThrownBy(() -> parse(values, text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("give " + range);
  }

  private static <T> T parse(Values<T> values, String text) {
    return new Setting<>("key", "", "", values, "").parse(text);
  }
}
