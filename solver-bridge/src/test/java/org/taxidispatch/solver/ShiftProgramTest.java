package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.shifts.RosterPlan;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.core.shifts.ShiftProgram;
import org.taxidispatch.core.shifts.ShiftRules;
import org.taxidispatch.core.shifts.Shortage;
import org.taxidispatch.solver.scip.ScipProgram;

class ShiftProgramTest {
  private static final LocalDate DATE = LocalDate.of(2019, 1, 7);
  private static final List<Integer> ANY_START = IntStream.range(0, 24).boxed().toList();

  @Test
  void publishedShiftsStayUnlessTheGainIsClear() {
    ShiftRules rules = new ShiftRules(List.of(8), ANY_START, 100, 0.25);
    List<Shift> published = List.of(new Shift(DATE, 7, 8, 10));
    ShiftProgram program = new ShiftProgram(rules, ScipProgram::new, published);
    IntFunction<List<Shift>> forNeed =
        vehicles ->
            program
                .solve(
                    DATE,
                    IntStream.range(0, 24)
                        .mapToObj(hour -> Shortage.of(hour >= 9 && hour < 14 ? vehicles : 0))
                        .toList(),
                    Optional.empty())
                .shifts();

    assertThat(forNeed.apply(10)).isEqualTo(published);
    assertThat(forNeed.apply(6)).containsExactly(new Shift(DATE, 7, 8, 6));
  }

  @Test
  void smallRostersCostWhatBruteForceFinds() {
    Random random = new Random(5);
    for (int trial = 0; trial < 20; trial++) {
      int[][] needs =
          Stream.generate(() -> random.ints(3, 0, 5).toArray()).limit(6).toArray(int[][]::new);
      ShiftRules rules = new ShiftRules(List.of(3), ANY_START, 3, 0.3);
      List<Shift> running = List.of(new Shift(DATE.minusDays(1), 23, 3, random.nextInt(3)));
      double least = Double.POSITIVE_INFINITY;
      for (int code = 0; code < 1 << 12; code++) {
        List<Shift> shifts = new ArrayList<>(running);
        for (int hour = 0; hour < 6; hour++) {
          shifts.add(new Shift(DATE, hour, 3, (code >> 2 * hour) & 3));
        }
        least = Math.min(least, cost(shifts, needs));
      }

      ShiftProgram.Solved solved =
          new ShiftProgram(rules, ScipProgram::new)
              .solve(DATE, Arrays.stream(needs).map(Shortage::of).toList(), Optional.of(running));
      assertThat(cost(Stream.concat(running.stream(), solved.shifts().stream()).toList(), needs))
          .isCloseTo(least, within(1e-9));
      assertThat(solved.gap()).isLessThan(1e-6);
    }
  }

  @Test
  void shiftsKeepToTheOpeningHoursAndAreCutOnlyWhereTheyMustBe() {
    ShiftProgram program =
        new ShiftProgram(new ShiftRules(List.of(8), ANY_START, 9, 0.1), ScipProgram::new);
    // The first day runs from 7:00 to 18:00, and needs 3 only in the morning. The second runs from
    // 9:00 to 13:00.
    List<Shortage> hours =
        IntStream.range(0, 48)
            .mapToObj(
                hour ->
                    hour >= 7 && hour < 18
                        ? Shortage.of(hour < 10 ? 3 : 1)
                        : hour >= 33 && hour < 37 ? Shortage.of(2) : Shortage.CLOSED)
            .toList();

    assertThat(program.solve(DATE, hours, Optional.empty()).shifts())
        .containsExactlyInAnyOrder(
            new Shift(DATE, 7, 8, 3),
            new Shift(DATE, 10, 8, 1),
            new Shift(DATE.plusDays(1), 9, 4, 2));
  }

  @Test
  void hindsightCrossesMidnightAndOpensTheFirstDay() {
    int[] first = new int[24];
    int[] second = new int[24];
    Arrays.fill(first, 0, 4, 2);
    Arrays.fill(first, 20, 24, 5);
    Arrays.fill(second, 0, 4, 5);
    ShiftProgram program =
        new ShiftProgram(new ShiftRules(List.of(8), List.of(4, 12, 20), 9, 0.1), ScipProgram::new);

    RosterPlan plan =
        RosterPlan.inHindsight(
            program,
            new TreeMap<>(Map.of(DATE, first, DATE.plusDays(1), second)),
            date -> Set.of());
    assertThat(plan.byDate())
        .isEqualTo(Map.of(DATE, List.of(new Shift(DATE, 0, 4, 2), new Shift(DATE, 20, 8, 5))));
    assertThat(plan.onDuty(DATE.plusDays(1))).isEqualTo(second);
  }

  @Test
  void theMomentSetsRosterIsScarfsClosedForm() {
    // The demand of 1,000 has a deviation of 90, and (√9 − 1/√9) / 2 of those is 120.
    List<Shortage> hour = List.of(Shortage.worst(1000, 0, 90 * 90));
    ShiftProgram program =
        new ShiftProgram(new ShiftRules(List.of(1), ANY_START, 9999, 0.1), ScipProgram::new);

    assertThat(program.solve(DATE, hour, Optional.empty()).shifts().get(0).vehicles())
        .isCloseTo(1120, within(10));
  }

  private static double cost(List<Shift> shifts, int[][] needs) {
    int[] onDuty = Shift.onDuty(shifts, DATE, needs.length);
    return IntStream.range(0, needs.length)
        .mapToDouble(
            hour ->
                onDuty[hour] > 3
                    ? Double.POSITIVE_INFINITY
                    : onDuty[hour]
                        + Arrays.stream(needs[hour])
                                .map(need -> Math.max(0, need - onDuty[hour]))
                                .sum()
                            / 3.0
                            / 0.3)
        .sum();
  }
}
