package org.taxidispatch.jobs.outputs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class SubjectTest {
  private static final LocalDate SATURDAY = LocalDate.of(2019, 10, 5);

  @Test
  void oneAlteredDayIsNoAverageDay() {
    assertThat(Subject.day(List.of(SATURDAY), true))
        .isEqualTo("Saturday 5 October 2019 in this scenario");
    assertThat(Subject.day(List.of(SATURDAY, SATURDAY.plusDays(2)), false))
        .isEqualTo("the average of these 2 days");
  }
}
