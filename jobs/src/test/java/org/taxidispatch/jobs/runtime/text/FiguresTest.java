package org.taxidispatch.jobs.runtime.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @Test
  void nounsAgreeWithTheirCount() {
    assertThat(List.of(Figures.count(1, "file"), Figures.count(1200, "file")))
        .containsExactly("1 file", "1,200 files");
  }

  @ParameterizedTest
  @CsvSource({"0.123, +12.3%", "-0.000037, -0.0037%", "0, 0.0%", "NaN, -"})
  void changesKeepTwoSignificantDigits(double share, String shown) {
    assertThat(Figures.change(share)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"2.5, 2.5", "7, 7", "2500000, 2.5M", "3e9, 3.0G"})
  void largeAmountsAreShortened(double amount, String shown) {
    assertThat(Figures.amount(amount)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"9.94, 9.9 s", "89, 89 s", "90, 1.5 min", "5400, 1.5 h"})
  void durationsTakeTheirNaturalUnit(double seconds, String shown) {
    assertThat(Figures.duration(seconds)).isEqualTo(shown);
  }
}
