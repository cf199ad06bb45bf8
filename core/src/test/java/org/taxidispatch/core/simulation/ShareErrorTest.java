package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Town.at;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.dispatch.Request;

class ShareErrorTest {
  private final ShareError error =
      new ShareError(List.of(request(0, 0.1), request(3599, 0.6), request(3600, 0.1)), Town.SLOTS);

  @Test
  void equalSharesGiveZeroWhateverTheCounts() {
    error.add(0, List.of(at(0.2), at(0.4), at(0.7), at(0.9)));
    assertClose(error.mean(), 0);
  }

  @Test
  void sharesThatNeverMeetGiveTwo() {
    error.add(1, List.of(at(0.6)));
    assertClose(error.mean(), 2);
  }

  @Test
  void slotsAreAveraged() {
    // The first slot has |1/2 − 1/4| + |1/2 − 3/4|, and the second has 0.
    error.add(0, List.of(at(0.2), at(0.6), at(0.7), at(0.9)));
    error.add(1, List.of(at(0.2)));
    assertClose(error.mean(), 0.25);
  }

  @Test
  void slotsWithoutRequestsOrVehiclesAreLeftOut() {
    error.add(0, List.of());
    error.add(2, List.of(at(0.2)));
    assertThat(error.mean()).isNaN();
  }

  private static Request request(int second, double km) {
    return Town.ride(second, at(km), at(2), 1);
  }
}
