package org.taxidispatch.core.shifts;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.taxidispatch.core.learning.dayahead.ErrorSets;

/**
 * The method whose roster cost least on some training days, which its sets had not seen.
 *
 * @param costs by method, in paid vehicle-hours a day; none if there were too few days to try any
 */
public record MethodChoice(RosterMethod best, Map<RosterMethod, Double> costs) {
  /** The value of {@code roster.method} that asks for this choice. */
  public static final String AUTO = "auto";

  private static final int MOST_DAYS = 28;

  /** The sets need two days of errors, and as many are held out. */
  private static final int LEAST_ERROR_DAYS = 4;

  /**
   * Tries every method on the last of the days that have errors before a date, and on at most half.
   *
   * @param setsOf builds sets on some days' errors
   */
  public static MethodChoice before(
      LocalDate end,
      NeedOutlook outlook,
      ShiftProgram program,
      Function<List<double[]>, ErrorSets> setsOf) {
    NavigableMap<LocalDate, double[]> errors = outlook.forecasts().errors().headMap(end, false);
    List<LocalDate> dates = List.copyOf(errors.keySet());
    List<LocalDate> heldOut =
        dates.subList(dates.size() - Math.min(MOST_DAYS, dates.size() / 2), dates.size()).stream()
            .filter(outlook.forecasts().byDate()::containsKey)
            .toList();
    if (dates.size() < LEAST_ERROR_DAYS || heldOut.isEmpty()) {
      return new MethodChoice(RosterMethod.NOMINAL, Map.of());
    }
    NeedOutlook trial =
        new NeedOutlook(
            outlook.forecasts().between(heldOut.get(0), end),
            setsOf.apply(List.copyOf(errors.headMap(heldOut.get(0)).values())),
            outlook.pickups(),
            outlook.load(),
            outlook.need());
    Map<RosterMethod, Double> costs = new EnumMap<>(RosterMethod.class);
    costs.putAll(
        Arrays.stream(RosterMethod.values())
            .parallel()
            .collect(
                Collectors.toMap(
                    method -> method, method -> cost(method, trial, program, heldOut))));
    return new MethodChoice(
        Collections.min(costs.entrySet(), Map.Entry.comparingByValue()).getKey(), costs);
  }

  private static double cost(
      RosterMethod method, NeedOutlook trial, ShiftProgram program, List<LocalDate> dates) {
    RosterPlan plan = RosterPlan.dayByDay(program, trial, method, Optional.empty());
    return dates.stream()
        .map(date -> Cover.of(plan.onDuty(date), trial.actualNeed(date).orElseThrow()))
        .mapToDouble(cover -> cover.cost(program.rules().epsilon()))
        .average()
        .orElseThrow();
  }
}
