package org.taxidispatch.core.shifts.drivers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.taxidispatch.core.spi.LinearProgram;

/**
 * Deals some drivers' shifts and the open ones among those drivers again, as an integer program.
 * Filled hours come first, and then published shifts. After those it weighs steady starts, fair
 * shares of the work, and open places that are spread over the days and hours.
 */
final class TeamProgram {
  /** Filling a shift is worth as many changes to published ones as it has hours. */
  private static final double OPEN_HOUR_COST = DriverWeek.CHANGE_COST;

  /** The most that a place costs extra for being one of many open ones, in a shift or a day. */
  private static final double CROWDING_COST = 60;

  /** What a driver's last possible shift costs more than the first. */
  private static final double FULL_WEEK_COST = 20;

  private static final int NEAR_HOURS = 3;
  private static final double GAP = 1e-5;

  /** The search ends by its count of nodes long before this, and so repeats exactly. */
  private static final Duration LIMIT = Duration.ofHours(1);

  private record Option(DriverWeek week, ShiftPlaces shift, int variable) {}

  private final LinearProgram program;
  private final List<Option> options = new ArrayList<>();

  /** The objective's value if everybody kept their shifts. */
  private double presentCost;

  private TeamProgram(LinearProgram program) {
    this.program = program;
  }

  /**
   * Changes the team's shifts if it finds better ones, and returns the gain.
   *
   * @param anyHour those who may be given shifts far from their usual start
   */
  static double improve(
      LinearProgram program,
      List<DriverWeek> team,
      List<ShiftPlaces> planned,
      Predicate<DriverWeek> anyHour) {
    return new TeamProgram(program).solve(team, planned, anyHour);
  }

  private double solve(
      List<DriverWeek> team, List<ShiftPlaces> planned, Predicate<DriverWeek> anyHour) {
    Map<ShiftPlaces, Integer> held = new LinkedHashMap<>();
    team.forEach(week -> week.worked.forEach(shift -> held.merge(shift, 1, Integer::sum)));
    for (DriverWeek week : team) {
      int reach = anyHour.test(week) ? Integer.MAX_VALUE : NEAR_HOURS;
      addDriver(
          week,
          week.allowed.stream()
              .filter(shift -> shift.open > 0 || held.containsKey(shift))
              .filter(
                  shift ->
                      DriverWeek.hoursApart(shift.startHour(), week.usualHour()) <= reach
                          || week.worked.contains(shift)
                          || week.published.contains(shift))
              .toList());
    }
    if (options.isEmpty()) {
      return 0;
    }
    addOpenPlaces(planned, held, team.size());
    Optional<LinearProgram.Solution> better =
        program.minimise(GAP, LIMIT).filter(found -> found.cost() < presentCost - 0.01);
    if (better.isEmpty()) {
      return 0;
    }
    team.forEach(week -> week.giveBack(week.worked));
    double[] values = better.get().values();
    options.stream()
        .filter(option -> values[option.variable] > 0.5)
        .forEach(option -> option.week.take(option.shift));
    team.forEach(DriverWeek::findUsualHour);
    return presentCost - better.get().cost();
  }

  /** The shifts come in order of start. */
  private void addDriver(DriverWeek week, List<ShiftPlaces> shifts) {
    if (shifts.isEmpty()) {
      return;
    }
    List<Option> own = new ArrayList<>();
    for (ShiftPlaces shift : shifts) {
      double cost = week.cost(shift, week.usualHour()) - OPEN_HOUR_COST * shift.shift.hours();
      own.add(new Option(week, shift, program.binary(cost)));
      presentCost += week.worked.contains(shift) ? cost : 0;
    }
    options.addAll(own);
    for (int day : IntStream.range(0, week.hoursLeft.length).toArray()) {
      atMostOne(those(own, shift -> shift.day == day));
      if (day == week.hoursLeft.length - 1
          || day >= DriverWeek.DAYS - 1
          || week.hoursLeft[day] < week.hoursLeft[day + 1]) {
        limitHours(those(own, shift -> DriverWeek.isInWeekUntil(shift, day)), week.hoursLeft[day]);
      }
    }
    addRest(own);
    double meanHours =
        week.allowed.stream().mapToInt(shift -> shift.countedHours).average().orElseThrow();
    LinearProgram.Row count = sum(own, 0, 0);
    for (int shift = 0; shift < week.hoursLeft.length; shift++) {
      double cost = FULL_WEEK_COST * (shift + 0.5) * meanHours / week.driver.maxHours();
      count.plus(-1, program.variable(0, 1, cost));
      presentCost += shift < week.worked.size() ? cost : 0;
    }
  }

  /** Of the shifts that would have a driver working or resting at one time, one may be taken. */
  private void addRest(List<Option> own) {
    List<Option> running = new ArrayList<>();
    for (Option next : own) {
      Predicate<Option> over = option -> !option.shift.rested.isAfter(next.shift.shift.start());
      if (running.stream().anyMatch(over)) {
        atMostOneOverDays(running);
        running.removeIf(over);
      }
      running.add(next);
    }
    atMostOneOverDays(running);
  }

  private void atMostOneOverDays(List<Option> some) {
    if (some.get(0).shift.day != some.get(some.size() - 1).shift.day) {
      atMostOne(some);
    }
  }

  private void atMostOne(List<Option> some) {
    if (some.size() > 1) {
      sum(some, 0, 1);
    }
  }

  /** The limit is cut to hours that whole shifts can add up to, which spares most branching. */
  private void limitHours(List<Option> some, int hours) {
    if (some.isEmpty()) {
      return;
    }
    int[] lengths = some.stream().mapToInt(each -> each.shift.countedHours).distinct().toArray();
    int[] most = new int[hours + 1];
    for (int limit = 1; limit <= hours; limit++) {
      for (int length : lengths) {
        most[limit] = Math.max(most[limit], length > limit ? 0 : most[limit - length] + length);
      }
    }
    LinearProgram.Row row = program.row(0, most[hours]);
    some.forEach(option -> row.plus(option.shift.countedHours, option.variable));
  }

  private void addOpenPlaces(List<ShiftPlaces> planned, Map<ShiftPlaces, Integer> held, int team) {
    Map<ShiftPlaces, List<Option>> byShift = new LinkedHashMap<>();
    options.forEach(
        option -> byShift.computeIfAbsent(option.shift, key -> new ArrayList<>()).add(option));
    byShift.forEach(
        (shift, takers) ->
            crowding(
                takers,
                shift.open,
                held.getOrDefault(shift, 0),
                team,
                open -> (open - 0.5) / shift.places));
    Map<Integer, Integer> openByDay = new TreeMap<>();
    planned.forEach(shift -> openByDay.merge(shift.day, shift.open, Integer::sum));
    double usual = 1 + openByDay.values().stream().mapToInt(open -> open).average().orElseThrow();
    openByDay.forEach(
        (day, open) -> {
          List<Option> takers = those(options, shift -> shift.day == day);
          int taken = (int) takers.stream().filter(o -> o.week.worked.contains(o.shift)).count();
          crowding(takers, open, taken, team, count -> count / (count + usual));
        });
  }

  /**
   * Lets some options fill up to all open places, or give up those that they hold, at a cost that
   * is 0 for no change. Its straight pieces double in width with the distance from the present.
   *
   * @param share of the most extra cost, for the place that brings the open ones to some number
   */
  private void crowding(
      List<Option> takers, int open, int held, int team, IntToDoubleFunction share) {
    LinearProgram.Row row = sum(takers, held, held);
    for (int sign : new int[] {1, -1}) {
      int most = sign > 0 ? held : Math.min(open, team);
      for (int done = 0; done < most; done = 2 * done + 1) {
        int width = Math.min(most - done, done + 1);
        double mean =
            IntStream.range(done, done + width)
                .map(step -> sign > 0 ? open + 1 + step : open - step)
                .mapToDouble(share)
                .average()
                .orElseThrow();
        row.plus(sign, program.variable(0, width, sign * CROWDING_COST * mean));
      }
    }
  }

  private LinearProgram.Row sum(List<Option> some, int least, int most) {
    LinearProgram.Row row = program.row(least, most);
    some.forEach(option -> row.plus(1, option.variable));
    return row;
  }

  private static List<Option> those(List<Option> some, Predicate<ShiftPlaces> wanted) {
    return some.stream().filter(option -> wanted.test(option.shift)).toList();
  }
}
