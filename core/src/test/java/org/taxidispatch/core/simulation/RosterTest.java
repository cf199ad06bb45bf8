package org.taxidispatch.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.taxidispatch.core.Numbers.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.Town;
import org.taxidispatch.core.learning.demand.Day;

class RosterTest {
  @Test
  void shiftsMayRunOverMidnight() {
    Duty night = Duty.between(22 * 60, 6 * 60);

    assertThat(Stream.of(0, 21_599, 21_600, 79_199, 79_200, 90_000).map(night::covers))
        .containsExactly(true, true, false, false, true, true);
    assertThat(night.overlaps(Duty.between(359, 400))).isTrue();
    assertThat(night.overlaps(Duty.between(360, 22 * 60))).isFalse();
    assertThat(night.plus(Duty.between(360, 22 * 60))).isEqualTo(Duty.ALWAYS);
  }

  @Test
  void theNumberOnDutyFollowsTheCurve() {
    double[] shares = new double[24];
    Arrays.setAll(shares, hour -> hour / 20.0);

    List<Roster.Member> members =
        new Roster(40, List.of(), DatedShifts.NONE, Map.of("weekday", shares))
            .on(Town.DAY, Town.rules(4), () -> Collections.nCopies(40, Town.at(1)), 1);

    assertThat(
            Stream.of(0, 5, 10, 23)
                .map(
                    hour ->
                        members.stream()
                            .filter(member -> member.duty().covers(3600 * hour))
                            .count()))
        .containsExactly(1L, 10L, 20L, 40L);
  }

  @Test
  void curvesAreSharesOfTheBusiestSlotOfAnyType() {
    Day next = new Day(Town.DAY.date().plusDays(1), "weekday", Day.Role.TRAINING);
    Day sunday = new Day(Town.DAY.date().minusDays(1), "weekend", Day.Role.TRAINING);
    Map<String, double[]> means =
        DutyCurves.ofVehicles(
            List.of(Town.DAY, next, sunday),
            Map.of(
                Town.DAY.date(),
                new double[] {2, 6, 0},
                next.date(),
                new double[] {2, 10, 4},
                sunday.date(),
                new double[] {4, 1, 1}));

    assertClose(DutyCurves.shares(means).get("weekday"), 1, 1, 0.4);
    assertClose(DutyCurves.shares(means).get("weekend"), 0.5, 0.2, 0.2);
    assertClose(DutyCurves.greater(new double[] {1, 5, 2}, new double[] {3, 1}), 3, 3, 5, 5, 2, 2);
  }

  @Test
  void theMixKeepsEvenRareSizes() {
    List<Roster.Member> members =
        new ArrayList<>(
            Collections.nCopies(999, new Roster.Member("car", Town.at(0), 4, Duty.ALWAYS, null)));
    members.add(new Roster.Member("van", Town.at(0), 7, Duty.ALWAYS, null));

    assertThat(Roster.mixOf(members).sizes()).containsExactly(4, 7);
    assertThat(Roster.mixOf(members).pattern()).hasSize(21);
  }
}
