package org.taxidispatch.core.shifts.drivers;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Who works when, and in which cab.
 *
 * @param past the published shifts of the week before the first date, which a later roster needs
 * @param coming in order of start, open ones included
 * @param missingDrivers so many more, with the usual hours and no days off, could work the open
 *     ones
 * @param published how many coming shifts had been published with a driver
 * @param changed how many of those their drivers no longer have
 */
public record DriverRoster(
    List<DriverShift> past,
    List<DriverShift> coming,
    int missingDrivers,
    int published,
    int changed) {
  /** A start is steady if it is within this of the time of day of its driver's start before. */
  public static final int STEADY_HOURS = 2;

  /** Adds cabs and breaks. A shift that was published keeps its own where it can. */
  static DriverRoster of(
      LocalDate first,
      List<DriverShift> staffed,
      List<DriverShift> earlier,
      int missingDrivers,
      ToIntFunction<LocalDateTime> need) {
    List<DriverShift> past = new ArrayList<>();
    Map<DriverShift, Deque<DriverShift>> told = new HashMap<>();
    int published = 0;
    for (DriverShift shift : earlier) {
      LocalDate date = shift.start().toLocalDate();
      if (!date.isBefore(first)) {
        DriverShift bare = DriverShift.open(shift.forVehicles(0)).by(shift.driver());
        told.computeIfAbsent(bare, key -> new ArrayDeque<>()).add(shift);
        published += shift.driver() == null ? 0 : 1;
      } else if (!date.isBefore(first.minusDays(DriverWeek.DAYS))) {
        past.add(shift);
      }
    }
    List<DriverShift> all = new ArrayList<>(past);
    int kept = 0;
    for (DriverShift shift : staffed) {
      DriverShift same = told.getOrDefault(shift, new ArrayDeque<>()).poll();
      all.add(same == null ? shift : same);
      kept += same == null || shift.driver() == null ? 0 : 1;
    }
    int knownCabs = all.stream().mapToInt(shift -> shift.cab() + 1).max().orElse(0);
    List<DriverShift> coming =
        Breaks.place(Cabs.assign(all, knownCabs), need).stream()
            .filter(shift -> !shift.start().toLocalDate().isBefore(first))
            .sorted(Comparator.comparing(DriverShift::start).thenComparingInt(DriverShift::cab))
            .toList();
    return new DriverRoster(past, coming, missingDrivers, published, published - kept);
  }

  public List<DriverShift> all() {
    return Stream.concat(past.stream(), coming.stream()).toList();
  }

  public List<DriverShift> staffed() {
    return coming.stream().filter(shift -> shift.driver() != null).toList();
  }

  public int openShifts() {
    return coming.size() - staffed().size();
  }

  /** The hours of the coming shifts that have a driver, breaks included. */
  public int staffedHours() {
    return staffed().stream().mapToInt(DriverShift::hours).sum();
  }

  public double breakHours() {
    return staffed().stream().mapToInt(shift -> Breaks.minutes(shift.hours())).sum() / 60.0;
  }

  public int workingDrivers() {
    Set<String> ids = new HashSet<>();
    coming.forEach(shift -> Stream.ofNullable(shift.driver()).forEach(ids::add));
    return ids.size();
  }

  public int cabs() {
    return (int) coming.stream().mapToInt(DriverShift::cab).distinct().count();
  }

  /** The share of the coming starts that are steady. NaN if nobody works twice. */
  public double steadyShare() {
    Map<String, Integer> lastHours = new HashMap<>();
    int starts = 0;
    int steady = 0;
    for (DriverShift shift : coming) {
      int hour = shift.start().getHour();
      Integer last = shift.driver() == null ? null : lastHours.put(shift.driver(), hour);
      if (last != null) {
        starts++;
        steady += DriverWeek.hoursApart(hour, last) <= STEADY_HOURS ? 1 : 0;
      }
    }
    return (double) steady / starts;
  }
}
