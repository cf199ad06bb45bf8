package org.taxidispatch.core.learning.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.demand.Days;

class ForecastScheduleTest {
  @Test
  void shortHistoriesUseEveryDayAndEveryError() {
    ForecastSchedule schedule = of(0, 40);

    assertThat(schedule.historyStart()).isEqualTo(LocalDate.EPOCH);
    assertThat(schedule.starts()).extracting(LocalDate::toEpochDay).containsExactly(21L, 35L, 40L);
    assertThat(schedule.lastErrorDate(3).toEpochDay()).isEqualTo(39);
  }

  @Test
  void longHistoriesKeepTheirDatesAsTheWindowRolls() {
    for (ForecastSchedule schedule : List.of(of(0, 1000), of(1, 1001))) {
      assertThat(schedule.starts().headSet(schedule.end()))
          .extracting(LocalDate::toEpochDay)
          .containsExactly(728L, 819L, 910L);
      assertThat(schedule.historyStart().toEpochDay()).isEqualTo(728 - 182);
    }
  }

  @Test
  void eachNewDayRenewsTheErrorsOfOneSlotInSeven() {
    ForecastSchedule yesterday = of(0, 90);
    ForecastSchedule today = of(0, 91);

    assertThat(
            IntStream.range(0, 49)
                .filter(slot -> !today.lastErrorDate(slot).equals(yesterday.lastErrorDate(slot))))
        .hasSize(7)
        .allMatch(slot -> today.lastErrorDate(slot).toEpochDay() == 90);
  }

  private static ForecastSchedule of(int firstDay, int endDay) {
    return ForecastSchedule.of(
        Days.of(
            IntStream.range(firstDay, endDay)
                .mapToObj(day -> new Day(LocalDate.ofEpochDay(day), "weekday", Day.Role.TRAINING))
                .toList()));
  }
}
