package org.taxidispatch.jobs.stages.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.learning.demand.DayVolume;

class ChainGroupsTest {
  private static final LocalDate BUSY = LocalDate.of(2019, 1, 31);
  private static final ChainGroups GROUPS =
      ChainGroups.of(
          Map.of(
              BUSY.minusDays(1),
              volume(200_000, 0),
              BUSY,
              volume(1_000_000, 200_000),
              BUSY.plusDays(1),
              volume(200_000, 0)));

  @Test
  void onlyTheBusyDateIsSplitAndItsVehiclesSpreadEvenly() {
    Map<Integer, Long> vehicles =
        LongStream.range(0, 4000)
            .mapToObj(id -> GROUPS.of((int) BUSY.toEpochDay(), id))
            .collect(Collectors.groupingBy(group -> group, Collectors.counting()));

    assertThat(vehicles).containsOnlyKeys(30, 31, 32, 33);
    assertThat(vehicles.values()).allMatch(count -> count > 900);
    assertThat(Stream.of(29, 30, 33, 34).map(GROUPS::dateOf))
        .containsExactly(BUSY.minusDays(1), BUSY, BUSY, BUSY.plusDays(1));
    assertThat(GROUPS.countIn(Set.of(YearMonth.of(2019, 1), YearMonth.of(2019, 2))))
        .isEqualTo(34 + 28);
  }

  @Test
  void datesOutsideTheMonthsHaveNoGroup() {
    assertThat(
            Stream.of("2018-12-31", "2019-03-01")
                .map(date -> GROUPS.of((int) LocalDate.parse(date).toEpochDay(), 1)))
        .containsOnly(-1);
  }

  private static DayVolume volume(long inside, long outside) {
    return new DayVolume(inside, outside, new double[DayVolume.HOURS]);
  }
}
