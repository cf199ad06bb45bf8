package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.DayTypes;
import org.taxidispatch.core.learning.demand.Days;

class YearWeightsTest {
  private static final LocalDate FRIDAY = LocalDate.of(2019, 3, 1);

  @Test
  void kindsOfDayCountByTheirShareOfTheWeekAndNotOfTheRecords() {
    Days days = days(10, date -> Day.Role.TEST);

    Map<LocalDate, Double> weights = YearWeights.of(replayed(days, 0, 1, 3), days);

    assertThat(weights.get(FRIDAY)).isCloseTo(365 * 5 / 7.0 / 2, within(1e-9));
    assertThat(weights.get(FRIDAY.plusDays(1))).isCloseTo(365 * 2 / 7.0, within(1e-9));
  }

  @Test
  void weekdaysAloneGiveNoYearEvenIfNoWeekendWasRecorded() {
    Days twoWeeks = days(14, date -> Day.Role.TEST);
    Days oneDay = days(1, date -> Day.Role.TEST);

    assertThat(YearWeights.of(replayed(twoWeeks, 0, 3, 4), twoWeeks)).isEmpty();
    assertThat(YearWeights.of(replayed(oneDay, 0), oneDay)).isEmpty();
  }

  @Test
  void closedDaysAreNoPartOfTheYear() {
    Days days =
        days(14, date -> date.getDayOfWeek().getValue() > 5 ? Day.Role.CLOSED : Day.Role.TEST);

    assertThat(YearWeights.of(replayed(days, 0), days).get(FRIDAY))
        .isCloseTo(365 * 5 / 7.0, within(1e-9));
  }

  private static List<Day> replayed(Days days, int... offsets) {
    return Arrays.stream(offsets).mapToObj(offset -> days.on(FRIDAY.plusDays(offset))).toList();
  }

  private static Days days(int count, Function<LocalDate, Day.Role> role) {
    return Days.of(
        FRIDAY
            .datesUntil(FRIDAY.plusDays(count))
            .map(date -> new Day(date, DayTypes.USUAL.of(date), role.apply(date)))
            .toList());
  }
}
