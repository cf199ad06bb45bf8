package org.taxidispatch.core.learning.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.taxidispatch.core.Town.at;

import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.regions.HourlyFactors;

class ChangedSpeedTest {
  private final Travel travel =
      ChangedSpeed.of(Town.TRAVEL, HourlyFactors.allDay(Town.RASTERS, new double[] {1, 0.5, 2}));

  @Test
  void drivesAreSlowedOnlyWhereTheyCrossTheSlowRegion() {
    assertThat(travel.seconds(at(0.1), at(0.9), 0)).isCloseTo(480, within(1e-6));
    assertThat(travel.seconds(at(1.1), at(1.9), 0)).isCloseTo(960, within(1e-6));
    assertThat(travel.seconds(at(0.1), at(1.9), 0)).isCloseTo(540 + 1080, within(1e-6));
    assertThat(travel.course(at(0.1), at(1.9), 0).seconds()).isCloseTo(1620, within(1e-6));
    assertThat(travel.km(at(0.1), at(1.9))).isCloseTo(1.8, within(1e-9));
  }

  @Test
  void searchesAllowForTheFastestRegion() {
    assertThat(travel.topKmPerSecond()).isCloseTo(12 / 3600.0, within(1e-12));
  }
}
