package org.taxidispatch.core.judging.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwitchbackTest {
  private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

  @ParameterizedTest
  @ValueSource(ints = {20, 120, 240, 720})
  void eachArmHasHalfOfEachDayAndEachTimeOnceInTwoDays(int minutes) {
    Switchback schedule = new Switchback(Instant.EPOCH, "Z", minutes, 7);
    int perDay = 1440 / minutes;
    Set<List<Arm>> patterns = new HashSet<>();
    for (int day = 0; day < 40; day += 2) {
      List<Arm> arms =
          IntStream.range(day * perDay, (day + 1) * perDay).mapToObj(schedule::armOf).toList();
      assertThat(arms).filteredOn(Arm.A::equals).hasSize(perDay / 2);
      assertThat(IntStream.range((day + 1) * perDay, (day + 2) * perDay).mapToObj(schedule::armOf))
          .isEqualTo(arms.stream().map(Arm::other).toList());
      patterns.add(arms);
    }
    assertThat(patterns).hasSizeGreaterThan(1);
  }

  @Test
  void blocksBeginOnTheHourAndFollowTheClocksWhenTheyChange() {
    Switchback schedule = Switchback.from(at("2019-03-09T17:05"), 120, 1);
    assertThat(schedule.start()).isEqualTo(at("2019-03-09T18:00").toInstant());
    assertThat(schedule.counts(at("2019-03-09T17:59").toInstant())).isFalse();
    assertThat(schedule.blockAt(at("2019-03-10T18:00").toInstant())).isEqualTo(12);
    assertThat(schedule.counts(at("2019-03-10T18:29:59").toInstant())).isFalse();
    assertThat(schedule.counts(at("2019-03-10T18:30").toInstant())).isTrue();
    assertThat(Switchback.from(at("2019-03-10T01:10"), 120, 1).start())
        .isEqualTo(at("2019-03-10T04:00").toInstant());
  }

  private static ZonedDateTime at(String wall) {
    return LocalDateTime.parse(wall).atZone(NEW_YORK);
  }
}
