package org.taxidispatch.core.judging.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class FloorSearchTest {
  @Test
  void regionsThatFallShortGainWeightAndTheCitysDemandStays() {
    FloorSearch search = new FloorSearch(0.8, 3);

    search.add(
        List.of(
            new FloorSearch.Riders(900, 900),
            new FloorSearch.Riders(90, 54),
            new FloorSearch.Riders(10, 0)));

    // The second has twice the late riders that it may, and the third too few to tell.
    double scale = 1000 / (900 + 2 * 90 + 10.0);
    assertThat(search.next().stream().mapToDouble(Double::doubleValue).toArray())
        .containsExactly(new double[] {scale, 2 * scale, scale}, within(1e-9));
    assertThat(search.isMet()).isFalse();
  }

  @Test
  void weightsThatDidWorseAreNotKept() {
    FloorSearch search = new FloorSearch(0.8, 2);
    search.add(List.of(new FloorSearch.Riders(900, 900), new FloorSearch.Riders(100, 60)));
    List<Double> second = search.next();
    search.add(List.of(new FloorSearch.Riders(900, 880), new FloorSearch.Riders(100, 75)));
    search.add(List.of(new FloorSearch.Riders(900, 600), new FloorSearch.Riders(100, 90)));

    assertThat(search.best()).isEqualTo(second);
  }
}
