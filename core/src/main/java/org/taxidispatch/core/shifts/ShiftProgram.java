package org.taxidispatch.core.shifts;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.spi.LinearProgram;

/**
 * Chooses shifts for some consecutive hours, as an integer program. It minimises the vehicle-hours
 * on duty, plus those lacking at their price.
 *
 * @param published shifts that drivers were told of, whose dates change only for a clear gain
 */
public record ShiftProgram(
    ShiftRules rules, Supplier<LinearProgram> programs, List<Shift> published) {
  private static final double GAP = 1e-6;
  private static final Duration LIMIT = Duration.ofMinutes(10);

  /** Of two rosters that cost the same, the one with fewer shifts wins by this much for each. */
  private static final double COST_PER_SHIFT = 1e-3;

  /** What it costs to call a published shift off, as a share of its hours. */
  private static final double CANCEL_SHARE = 0.5;

  /** What it costs extra to add a shift to a published date, as a share of its hours. */
  private static final double ADD_SHARE = 0.25;

  public ShiftProgram(ShiftRules rules, Supplier<LinearProgram> programs) {
    this(rules, programs, List.of());
  }

  /** The shifts, and how far their cost may be above the least, as a share. */
  public record Solved(List<Shift> shifts, double gap) {}

  /**
   * Plans the hours from a date's midnight. The part of a shift after the last hour is free.
   *
   * @param running the shifts of the day before. If that day has no roster, vehicles may also start
   *     at this midnight, and stay until the first allowed start.
   */
  public Solved solve(LocalDate date, List<Shortage> hours, Optional<List<Shift>> running) {
    int[] given = Shift.onDuty(running.orElse(List.of()), date, hours.size());
    try (LinearProgram program = programs.get()) {
      List<LinearProgram.Row> rows = new ArrayList<>();
      for (int hour = 0; hour < hours.size(); hour++) {
        Shortage shortage = hours.get(hour);
        rows.add(addHour(program, shortage.isClosed() ? Shortage.of(0) : shortage, given[hour]));
      }
      Map<Shift, Integer> variables = new LinkedHashMap<>();
      for (Shift shift :
          whileOpen(
              date,
              candidates(date, hours.size(), running.isEmpty() && !hours.get(0).isClosed()),
              hours)) {
        int variable = program.integer(0, rules.mostVehicles(), COST_PER_SHIFT);
        int start = shift.startFrom(date);
        rows.subList(start, Math.min(rows.size(), start + shift.hours()))
            .forEach(row -> row.plus(-1, variable));
        variables.put(shift, variable);
        if (published.stream().anyMatch(told -> told.date().equals(shift.date()))) {
          chargeChanges(program, shift, variable);
        }
      }
      LinearProgram.Solution solution =
          program
              .minimise(GAP, LIMIT)
              .orElseThrow(() -> new IllegalStateException("SCIP found no roster for " + date));
      List<Shift> shifts = new ArrayList<>();
      variables.forEach(
          (shift, variable) ->
              shifts.add(shift.withVehicles((int) Math.round(solution.values()[variable]))));
      shifts.removeIf(shift -> shift.vehicles() == 0);
      return new Solved(
          shifts,
          Math.max(0, solution.cost() - solution.lowerBound()) / Math.max(1, solution.cost()));
    }
  }

  private void chargeChanges(LinearProgram program, Shift shift, int variable) {
    int told =
        published.stream()
            .filter(other -> other.withVehicles(0).equals(shift))
            .mapToInt(Shift::vehicles)
            .sum();
    program
        .row(told, told)
        .plus(1, variable)
        .plus(1, program.variable(0, told, CANCEL_SHARE * shift.hours()))
        .plus(-1, program.variable(0, rules.mostVehicles(), ADD_SHARE * shift.hours()));
  }

  ShiftProgram withoutLimit() {
    return new ShiftProgram(
        new ShiftRules(rules.lengths(), rules.startHours(), Integer.MAX_VALUE, rules.epsilon()),
        programs);
  }

  /**
   * Returns the row that ties the hour's vehicles to its shifts. Each straight piece of the
   * shortage is a variable that makes up for missing vehicles.
   */
  private LinearProgram.Row addHour(LinearProgram program, Shortage shortage, int given) {
    int onDuty = program.variable(0, Math.max(given, rules.mostVehicles()), 1);
    int[] points = shortage.vehicles();
    LinearProgram.Row cover =
        program.row(points[points.length - 1], Double.POSITIVE_INFINITY).plus(1, onDuty);
    for (int i = 1; i < points.length; i++) {
      double width = points[i] - points[i - 1];
      cover.plus(
          1,
          program.variable(
              0,
              width,
              Math.max(0, shortage.lacking()[i - 1] - shortage.lacking()[i])
                  / width
                  / rules.epsilon()));
    }
    return program.row(given, given).plus(1, onDuty);
  }

  /**
   * The shifts that lie within the opening hours. An open hour that none of them covers gets the
   * longest open part of any shift.
   */
  private static Set<Shift> whileOpen(LocalDate date, Set<Shift> allowed, List<Shortage> hours) {
    IntPredicate isOpen = hour -> hour >= hours.size() || !hours.get(hour).isClosed();
    Set<Shift> kept = new LinkedHashSet<>();
    List<Shift> parts = new ArrayList<>();
    for (Shift shift : allowed) {
      int end = shift.startFrom(date) + shift.hours();
      for (int start = shift.startFrom(date); start < end; start++) {
        int length = (int) IntStream.range(start, end).takeWhile(isOpen).count();
        Shift part =
            new Shift(date.plusDays(start / HourOfDay.COUNT), start % HourOfDay.COUNT, length, 0);
        (length == shift.hours() ? kept : parts).add(part);
        start += length;
      }
    }
    List<Shift> whole = List.copyOf(kept);
    for (int hour = 0; hour < hours.size(); hour++) {
      int at = hour;
      Predicate<Shift> covers =
          shift -> shift.startFrom(date) <= at && at < shift.startFrom(date) + shift.hours();
      if (whole.stream().noneMatch(covers)) {
        parts.stream()
            .filter(covers)
            .max(Comparator.comparingInt(Shift::hours))
            .ifPresent(kept::add);
      }
    }
    return kept;
  }

  private Set<Shift> candidates(LocalDate date, int hourCount, boolean opens) {
    Set<Shift> candidates = new LinkedHashSet<>();
    int firstStart = Collections.min(rules.startHours());
    if (opens && firstStart > 0) {
      candidates.add(new Shift(date, 0, firstStart, 0));
    }
    for (int hour = 0; hour < hourCount; hour++) {
      for (int length :
          rules.startHours().contains(hour % HourOfDay.COUNT)
              ? rules.lengths()
              : List.<Integer>of()) {
        candidates.add(
            new Shift(date.plusDays(hour / HourOfDay.COUNT), hour % HourOfDay.COUNT, length, 0));
      }
    }
    return candidates;
  }
}
