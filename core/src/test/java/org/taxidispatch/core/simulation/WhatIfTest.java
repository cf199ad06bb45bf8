package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Town.at;

import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.regions.HourlyFactors;

class WhatIfTest {
  private static final List<Request> RECORDED =
      IntStream.range(0, 4000)
          .mapToObj(i -> Town.ride(20 * i, at(i % 2 == 0 ? 0.5 : 2.5), at(1 + i / 4000.0), 1))
          .toList();

  @Test
  void largerFactorsKeepEveryRiderOfSmallerOnes() {
    assertThat(new HashSet<>(RECORDED).containsAll(scaled(0.7, 0.7))).isTrue();
    assertThat(new HashSet<>(scaled(1.2, 1.2)).containsAll(RECORDED)).isTrue();
    assertThat(new HashSet<>(scaled(2.5, 2.5)).containsAll(scaled(1.2, 1.2))).isTrue();
  }

  @Test
  void eachRegionGetsItsOwnFactor() {
    List<Request> requests = scaled(0.5, 1.5);

    // Three standard deviations of 2,000 tosses of a coin.
    assertThat(requests.stream().filter(request -> request.from().acrossKm() < 1).count())
        .isBetween(933L, 1067L);
    assertThat(requests.stream().filter(request -> request.from().acrossKm() > 2).count())
        .isBetween(2933L, 3067L);
    assertThat(requests).extracting(Request::second).isSorted();
  }

  private static List<Request> scaled(double west, double east) {
    return new WhatIf(
            HourlyFactors.allDay(Town.RASTERS, new double[] {west, 1, east}),
            HourlyFactors.NEUTRAL,
            HourlyFactors.NEUTRAL,
            false)
        .requests(RECORDED, Town.RASTERS.get(0), 1);
  }
}
