package org.taxidispatch.bench;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.core.shifts.ShiftProgram;
import org.taxidispatch.core.shifts.ShiftRules;
import org.taxidispatch.core.shifts.Shortage;
import org.taxidispatch.core.shifts.drivers.Driver;
import org.taxidispatch.core.shifts.drivers.DriverPlanner;
import org.taxidispatch.core.shifts.drivers.DriverRoster;
import org.taxidispatch.core.shifts.drivers.DriverShift;
import org.taxidispatch.solver.scip.ScipProgram;

/**
 * A week for 1,500 made-up drivers, beside a greedy rule and a bound. Its arguments are cases such
 * as 8:0.9, which is shifts of 8 hours that take 90% of the hours that the drivers offer.
 */
public final class DriversBenchmark {
  private static final int DRIVERS = 1500;
  private static final int REST_HOURS = 11;
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 8);

  private DriversBenchmark() {}

  public static void main(String[] arguments) {
    List<Driver> drivers = drivers();
    DriverPlanner planner = new DriverPlanner(REST_HOURS, ZoneOffset.UTC, ScipProgram::brief);
    for (String name :
        arguments.length > 0 ? List.of(arguments) : List.of("8:0.8", "8:0.97", "6,8,10:0.97")) {
      String[] parts = name.split(":", -1);
      List<Integer> lengths =
          List.of(parts[0].split(",", -1)).stream().map(Integer::valueOf).toList();
      double offered = drivers.stream().mapToDouble(Driver::maxHours).sum();
      List<Shift> shifts = shifts(lengths, offered * Double.parseDouble(parts[1]));
      int hours = shifts.stream().mapToInt(shift -> shift.hours() * shift.vehicles()).sum();
      int most = drivers.stream().mapToInt(driver -> mostHours(driver, lengths)).sum();
      System.out.printf(
          "%s: %,d hours of shifts, of which at least %,d stay open%n",
          name, hours, Math.max(0, hours - most));
      report("ours", hours, () -> planner.plan(MONDAY, shifts, drivers, List.of(), time -> 1));
      report("greedy", hours, () -> greedy(shifts, drivers));
    }
  }

  private static void report(String name, int hours, Supplier<DriverRoster> work) {
    long startNanos = System.nanoTime();
    DriverRoster roster = work.get();
    System.out.printf(
        "  %s: %.1f s, %,d hours open, %.1f%% of starts steady%n",
        name,
        (System.nanoTime() - startNanos) / 1e9,
        hours - roster.staffedHours(),
        100 * roster.steadyShare());
  }

  /** Most have one or two fixed days off, and one in ten has a day of leave. */
  private static List<Driver> drivers() {
    Random random = new Random(1);
    int[] maxHours = {24, 32, 40, 40, 40, 48, 48, 48};
    List<Driver> drivers = new ArrayList<>();
    for (int i = 0; i < DRIVERS; i++) {
      Set<DayOfWeek> off = EnumSet.noneOf(DayOfWeek.class);
      DayOfWeek first = DayOfWeek.of(1 + random.nextInt(7));
      IntStream.range(0, random.nextInt(3)).forEach(day -> off.add(first.plus(day)));
      Set<LocalDate> leave =
          random.nextInt(10) == 0 ? Set.of(MONDAY.plusDays(random.nextInt(7))) : Set.of();
      drivers.add(new Driver("d" + i, maxHours[random.nextInt(maxHours.length)], off, leave));
    }
    return drivers;
  }

  /** The best shifts for a need with two peaks a day, which come later on the weekend. */
  private static List<Shift> shifts(List<Integer> lengths, double totalHours) {
    double[] shape = new double[7 * 24];
    double sum = 0;
    for (int hour = 0; hour < shape.length; hour++) {
      double angle = 2 * Math.PI * (hour - (hour / 24 >= 5 ? 2 : 0)) / 24;
      shape[hour] = 1 + 0.45 * Math.cos(angle - 4.2) + 0.25 * Math.cos(2 * angle - 4.4);
      shape[hour] *= hour / 24 == 4 ? 1.1 : 1;
      sum += shape[hour];
    }
    List<Shortage> need = new ArrayList<>();
    for (double share : shape) {
      need.add(Shortage.of((int) (totalHours * share / sum)));
    }
    ShiftRules rules = new ShiftRules(lengths, IntStream.range(0, 24).boxed().toList(), 9999, 0.25);
    List<Shift> shifts =
        new ShiftProgram(rules, ScipProgram::new).solve(MONDAY, need, Optional.empty()).shifts();
    double scale =
        totalHours / shifts.stream().mapToInt(shift -> shift.hours() * shift.vehicles()).sum();
    return shifts.stream()
        .map(shift -> shift.withVehicles((int) Math.ceil(scale * shift.vehicles() - 0.5)))
        .filter(shift -> shift.vehicles() > 0)
        .toList();
  }

  /** What a driver could work if every shift were on offer. */
  private static int mostHours(Driver driver, List<Integer> lengths) {
    long days = MONDAY.datesUntil(MONDAY.plusDays(7)).filter(date -> !driver.isOff(date)).count();
    return (int) Math.min(driver.maxHours(), (double) days * lengths.get(lengths.size() - 1));
  }

  /** Takes the shifts in order of start, and gives each to whoever has most hours left. */
  private static DriverRoster greedy(List<Shift> shifts, List<Driver> drivers) {
    Map<String, Integer> hours = new HashMap<>();
    Map<String, LocalDateTime> freeFrom = new HashMap<>();
    List<DriverShift> staffed = new ArrayList<>();
    for (Shift shift : shifts) {
      DriverShift open = DriverShift.open(shift);
      LocalDateTime midnight = shift.date().plusDays(1).atStartOfDay();
      LocalDateTime rested = open.end().plusHours(REST_HOURS);
      List<Driver> chosen =
          drivers.stream()
              .filter(driver -> !driver.isOff(shift.date()))
              .filter(driver -> !driver.isOff(open.end().minusHours(1).toLocalDate()))
              .filter(d -> !freeFrom.getOrDefault(d.id(), LocalDateTime.MIN).isAfter(open.start()))
              .filter(d -> hours.getOrDefault(d.id(), 0) + shift.hours() <= d.maxHours())
              .sorted(Comparator.comparingDouble(d -> hours.getOrDefault(d.id(), 0) - d.maxHours()))
              .limit(shift.vehicles())
              .toList();
      for (Driver driver : chosen) {
        hours.merge(driver.id(), shift.hours(), Integer::sum);
        freeFrom.put(driver.id(), rested.isAfter(midnight) ? rested : midnight);
        staffed.add(new DriverShift(driver.id(), 0, open.start(), shift.hours(), null));
      }
    }
    return new DriverRoster(List.of(), staffed, 0, 0, 0);
  }
}
