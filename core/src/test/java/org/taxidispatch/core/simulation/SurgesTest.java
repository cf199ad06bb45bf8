package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Town.at;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.learning.demand.DemandTensor;
import org.taxidispatch.core.learning.learnt.DemandEvent;

class SurgesTest {
  private final LocalDate date = Town.DAY.date();
  private final Surges surges =
      new Surges(
          List.of(
              new DemandEvent(
                  date.atTime(22, 30),
                  date.plusDays(1).atTime(0, 30),
                  IntStream.generate(() -> 1).limit(24).toArray(),
                  40)));

  @Test
  void countsRiseByThePartOfEachSlot() {
    DemandTensor pickups =
        new DemandTensor(new TreeMap<>(Map.of(date, Town.allDay(0, 1, 0))), Town.SLOTS);
    assertThat(surges.addedTo(pickups).window(date, 21, 3))
        .containsExactly(0, 1, 0, 0, 11, 0, 0, 21, 0);
    assertThat(pickups.at(date, 23)).containsExactly(0, 1, 0);
  }

  @Test
  void ridersAskInTheRegionAndGoWhereItsOwnRidersWent() {
    List<Request> recorded =
        List.of(Town.ride(5, at(0.5), at(0.7), 1), Town.ride(9, at(1.5), at(2.5), 1));
    List<Request> all = surges.addedTo(recorded, date, Town.rules(4), 1);
    assertThat(all)
        .hasSize(32)
        .startsWith(recorded.get(0), recorded.get(1))
        .isSortedAccordingTo(Comparator.comparingInt(Request::second));
    assertThat(all.subList(2, 32))
        .allMatch(
            request ->
                request.second() >= 81_000
                    && Math.abs(request.from().acrossKm() - 1.5) < 0.55
                    && request.to().equals(at(2.5)));
    assertThat(surges.addedTo(recorded, date.minusDays(1), Town.rules(4), 1)).isEqualTo(recorded);
  }
}
