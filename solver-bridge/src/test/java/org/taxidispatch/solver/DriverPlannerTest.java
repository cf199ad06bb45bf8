package org.taxidispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.shifts.Shift;
import org.taxidispatch.core.shifts.drivers.Driver;
import org.taxidispatch.core.shifts.drivers.DriverPlanner;
import org.taxidispatch.core.shifts.drivers.DriverRoster;
import org.taxidispatch.core.shifts.drivers.DriverShift;
import org.taxidispatch.solver.scip.ScipProgram;

/** The rules are checked hour by hour, with none of the planner's code. */
class DriverPlannerTest {
  private static final LocalDate FIRST = LocalDate.of(2019, 1, 9);

  @Test
  void tinyRostersFillAsManyHoursAsBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      List<Shift> shifts =
          IntStream.range(0, 7)
              .mapToObj(
                  i ->
                      new Shift(
                          FIRST.plusDays(random.nextInt(3)),
                          random.nextInt(24),
                          6 + 2 * random.nextInt(3),
                          1))
              .distinct()
              .toList();
      List<Driver> drivers = drivers(3, random, 10, 16, 24);

      DriverRoster roster = plan(FIRST, shifts, drivers, List.of());

      check(roster.coming(), shifts, drivers);
      assertThat(roster.staffedHours())
          .as("trial %d", trial)
          .isEqualTo(mostHours(shifts, drivers, new ArrayList<>()));
    }
  }

  @Test
  void theMissingDriversWouldFillTheWeekAndEveryRunAgrees() {
    List<Shift> shifts = week(FIRST);
    List<Driver> drivers = drivers(70, new Random(2), 24, 40, 48);
    DriverRoster roster = plan(FIRST, shifts, drivers, List.of());

    check(roster.coming(), shifts, drivers);
    List<Driver> reversed = new ArrayList<>(drivers);
    Collections.reverse(reversed);
    assertThat(plan(FIRST, shifts, reversed, List.of())).isEqualTo(roster);
    int openHours = shifts.stream().mapToInt(s -> s.hours() * s.vehicles()).sum();
    openHours -= roster.staffedHours();
    assertThat(roster.missingDrivers()).isPositive().isBetween(openHours / 48, openHours / 48 + 2);

    IntStream.range(0, roster.missingDrivers()).forEach(i -> drivers.add(free("new" + i, 48)));
    DriverRoster full = plan(FIRST, shifts, drivers, roster.all());
    check(full.coming(), shifts, drivers);
    assertThat(full.openShifts()).isZero();
    assertThat(full.missingDrivers()).isZero();
  }

  @Test
  void nightsKeepWhatWasPublishedAndCountWhatWasWorked() {
    List<Driver> drivers = drivers(130, new Random(3), 24, 40, 48);
    List<DriverShift> worked = new ArrayList<>();
    List<Shift> due = new ArrayList<>();
    DriverRoster last = plan(FIRST, week(FIRST), drivers, List.of());
    assertThat(last.steadyShare()).isGreaterThan(0.9);
    for (LocalDate date : FIRST.datesUntil(FIRST.plusDays(10)).toList()) {
      DriverRoster next = plan(date, week(date), drivers, last.all());
      assertThat(next.coming()).containsAll(from(date, last.staffed()));
      assertThat(next.changed()).isZero();
      assertThat(next.openShifts()).isZero();
      worked.addAll(next.coming());
      worked.removeAll(from(date.plusDays(1), next.coming()));
      due.addAll(day(date));
      last = next;
    }
    check(worked, due, drivers);
  }

  @Test
  void whenOneDriverLeavesTheOthersKeepTheirShifts() {
    List<Driver> drivers = drivers(130, new Random(4), 40);
    DriverRoster before = plan(FIRST, week(FIRST), drivers, List.of());
    String gone = drivers.remove(0).id();

    DriverRoster after = plan(FIRST, week(FIRST), drivers, before.all());

    check(after.coming(), week(FIRST), drivers);
    assertThat(after.openShifts()).isZero();
    assertThat(after.changed()).isEqualTo(of(gone, before.coming()).size()).isPositive();
    assertThat(drivers).allMatch(driver -> of(driver.id(), before.coming()).size() >= 3);
  }

  @Test
  void restIsNotShortenedWhenTheClocksGoForward() {
    LocalDate saturday = LocalDate.of(2019, 3, 9);
    List<Shift> shifts =
        List.of(new Shift(saturday, 14, 8, 1), new Shift(saturday.plusDays(1), 9, 8, 1));
    List<Driver> one = List.of(free("a", 48));

    assertThat(plan(saturday, shifts, one, List.of()).openShifts()).isZero();
    assertThat(
            new DriverPlanner(11, ZoneId.of("America/New_York"), ScipProgram::brief)
                .plan(saturday, shifts, one, List.of(), time -> 1)
                .openShifts())
        .isOne();
  }

  @Test
  void breaksAreStaggeredAndAvoidTheBusyHours() {
    List<DriverShift> shifts =
        new DriverPlanner(11, ZoneOffset.UTC, ScipProgram::brief)
            .plan(
                FIRST,
                List.of(new Shift(FIRST, 8, 8, 4)),
                Stream.of("a", "b", "c", "d").map(id -> free(id, 48)).toList(),
                List.of(),
                time -> time.getHour() < 12 ? 4 : 2)
            .coming();

    assertThat(shifts.stream().map(shift -> shift.breakStart().toLocalTime().toString()))
        .containsExactlyInAnyOrder("12:00", "12:30", "13:00", "13:30");
  }

  private static DriverRoster plan(
      LocalDate first, List<Shift> shifts, List<Driver> drivers, List<DriverShift> published) {
    return new DriverPlanner(11, ZoneOffset.UTC, ScipProgram::brief)
        .plan(first, shifts, drivers, published, time -> 1);
  }

  private static List<Shift> week(LocalDate first) {
    return first.datesUntil(first.plusDays(7)).flatMap(date -> day(date).stream()).toList();
  }

  private static List<Shift> day(LocalDate date) {
    Random random = new Random(date.toEpochDay() * 7919);
    return IntStream.of(2, 6, 9, 14, 17, 21)
        .mapToObj(hour -> new Shift(date, hour + random.nextInt(2), 8, 8 + random.nextInt(6)))
        .toList();
  }

  private static Driver free(String id, int hours) {
    return new Driver(id, hours, Set.of(), Set.of());
  }

  private static List<Driver> drivers(int count, Random random, int... maxHours) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Driver(
                    "d" + i,
                    maxHours[random.nextInt(maxHours.length)],
                    Set.of(DayOfWeek.of(1 + random.nextInt(7))),
                    Set.of(FIRST.plusDays(random.nextInt(20)))))
        .collect(Collectors.toList());
  }

  private static List<DriverShift> from(LocalDate date, List<DriverShift> shifts) {
    return shifts.stream().filter(shift -> !shift.start().isBefore(date.atStartOfDay())).toList();
  }

  private static List<DriverShift> of(String id, List<DriverShift> shifts) {
    return shifts.stream().filter(shift -> id.equals(shift.driver())).toList();
  }

  /** Tries every driver, and nobody, on each shift in turn. */
  private static int mostHours(List<Shift> shifts, List<Driver> drivers, List<DriverShift> given) {
    if (shifts.isEmpty()) {
      return given.stream().mapToInt(DriverShift::hours).sum();
    }
    Shift shift = shifts.get(0);
    List<Shift> rest = shifts.subList(1, shifts.size());
    int most = mostHours(rest, drivers, given);
    for (Driver driver : drivers) {
      LocalDateTime start = shift.date().atTime(shift.startHour(), 0);
      given.add(new DriverShift(driver.id(), 0, start, shift.hours(), null));
      if (isLegal(driver, of(driver.id(), given))) {
        most = Math.max(most, mostHours(rest, drivers, given));
      }
      given.remove(given.size() - 1);
    }
    return most;
  }

  private static boolean isLegal(Driver driver, List<DriverShift> own) {
    for (int i = 0; i < own.size(); i++) {
      DriverShift shift = own.get(i);
      int weekHours = 0;
      for (int j = 0; j < own.size(); j++) {
        DriverShift other = own.get(j);
        long days =
            other.start().toLocalDate().toEpochDay() - shift.start().toLocalDate().toEpochDay();
        long hours = Duration.between(shift.start(), other.start()).toHours();
        weekHours += days >= 0 && days < 7 ? other.hours() : 0;
        if (i != j && (days == 0 || (hours >= 0 && hours < shift.hours() + 11))) {
          return false;
        }
      }
      if (weekHours > driver.maxHours()
          || hoursOf(shift)
              .anyMatch(
                  time ->
                      driver.weekdaysOff().contains(time.getDayOfWeek())
                          || driver.datesOff().contains(time.toLocalDate()))) {
        return false;
      }
    }
    return true;
  }

  private static Stream<LocalDateTime> hoursOf(DriverShift shift) {
    return IntStream.range(0, shift.hours()).mapToObj(shift.start()::plusHours);
  }

  private static void check(List<DriverShift> roster, List<Shift> due, List<Driver> drivers) {
    assertThat(roster.stream().map(shift -> shift.start() + " " + shift.hours()).sorted().toList())
        .isEqualTo(
            due.stream()
                .flatMap(
                    s ->
                        Collections.nCopies(
                            s.vehicles(), s.date().atTime(s.startHour(), 0) + " " + s.hours())
                            .stream())
                .sorted()
                .toList());
    assertThat(drivers).allMatch(driver -> isLegal(driver, of(driver.id(), roster)));
    assertThat(
            roster.stream().flatMap(shift -> hoursOf(shift).map(time -> time + " " + shift.cab())))
        .doesNotHaveDuplicates();
    long peak =
        Collections.max(
            roster.stream()
                .flatMap(DriverPlannerTest::hoursOf)
                .collect(Collectors.groupingBy(time -> time, Collectors.counting()))
                .values());
    assertThat(roster).allMatch(shift -> shift.cab() >= 0 && shift.cab() < peak);
    for (DriverShift shift : roster) {
      if (shift.hours() <= 6) {
        assertThat(shift.breakStart()).isNull();
      } else {
        assertThat(Duration.between(shift.breakStart(), shift.breakEnd()).toMinutes())
            .isEqualTo(shift.hours() > 9 ? 45 : 30);
        assertThat(Duration.between(shift.start(), shift.breakStart()).toMinutes())
            .isBetween(120L, 360L);
        assertThat(Duration.between(shift.breakEnd(), shift.end()).toMinutes())
            .isBetween(120L, 360L);
      }
    }
  }
}
