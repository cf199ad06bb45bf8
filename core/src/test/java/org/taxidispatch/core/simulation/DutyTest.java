package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DutyTest {
  @Test
  void nightShiftsChangeAtTheirEndsAndNotAtMidnight() {
    Duty night = Duty.between(22 * 60, 6 * 60);

    assertThat(night.nextChangeAfter(0)).isEqualTo(6 * 3600);
    assertThat(night.nextChangeAfter(6 * 3600)).isEqualTo(22 * 3600);
    assertThat(night.nextChangeAfter(22 * 3600 + 30)).isEqualTo(Integer.MAX_VALUE);
    assertThat(night.nextChangeAfter(25 * 3600)).isEqualTo(Integer.MAX_VALUE);
    assertThat(Duty.NEVER.nextChangeAfter(0)).isEqualTo(Integer.MAX_VALUE);
  }
}
