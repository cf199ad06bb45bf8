package org.taxidispatch.core.shifts.drivers;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Shares cabs between shifts, so that no cab has two at once. */
public final class Cabs {
  private static final class Cab {
    private final int number;
    private final NavigableSet<LocalDateTime> promisedFrom = new TreeSet<>();
    private LocalDateTime freeFrom = LocalDateTime.MIN;

    Cab(int number) {
      this.number = number;
    }

    LocalDateTime nextPromise(LocalDateTime from) {
      LocalDateTime next = promisedFrom.ceiling(from);
      return next == null ? LocalDateTime.MAX : next;
    }
  }

  private final List<Cab> cabs = new ArrayList<>();
  private final Map<String, Cab> lastByDriver = new HashMap<>();
  private final List<DriverShift> assigned = new ArrayList<>();
  private final int mostCabs;

  private Cabs(int mostCabs) {
    this.mostCabs = mostCabs;
  }

  /**
   * Returns the shifts in order of start, each with a cab. One that names a cab keeps it, and a
   * driver otherwise gets the same cab as last time if that is free.
   *
   * @param mostCabs beyond these, a cab is added only if all are on the road. A shift may then lose
   *     the cab that it named.
   */
  public static List<DriverShift> assign(List<DriverShift> shifts, int mostCabs) {
    Cabs fleet = new Cabs(mostCabs);
    for (DriverShift shift : shifts) {
      while (fleet.cabs.size() <= shift.cab()) {
        fleet.add();
      }
      if (shift.cab() != DriverShift.NO_CAB) {
        fleet.cabs.get(shift.cab()).promisedFrom.add(shift.start());
      }
    }
    shifts.stream()
        .collect(Collectors.groupingBy(DriverShift::start, TreeMap::new, Collectors.toList()))
        .forEach(fleet::start);
    return fleet.assigned;
  }

  private void start(LocalDateTime time, List<DriverShift> shifts) {
    List<DriverShift> unnamed = new ArrayList<>();
    for (DriverShift shift : shifts) {
      if (shift.cab() == DriverShift.NO_CAB || cabs.get(shift.cab()).freeFrom.isAfter(time)) {
        unnamed.add(shift);
      } else {
        give(cabs.get(shift.cab()), shift);
      }
    }
    Map<Integer, List<DriverShift>> byHours = new TreeMap<>(Comparator.reverseOrder());
    for (DriverShift shift : unnamed) {
      Cab last = shift.driver() == null ? null : lastByDriver.get(shift.driver());
      if (last != null && suits(last, shift)) {
        give(last, shift);
      } else {
        byHours.computeIfAbsent(shift.hours(), hours -> new ArrayList<>()).add(shift);
      }
    }
    byHours.values().forEach(this::giveAny);
  }

  /**
   * The shifts have the same times. The cab that is promised soonest after them goes first, which
   * keeps the long gaps for others.
   */
  private void giveAny(List<DriverShift> shifts) {
    DriverShift times = shifts.get(0);
    Comparator<Cab> byPromise = Comparator.comparing(cab -> cab.nextPromise(times.start()));
    List<Cab> free = cabs.stream().filter(cab -> !cab.freeFrom.isAfter(times.start())).toList();
    Set<Cab> chosen = new LinkedHashSet<>();
    free.stream().filter(cab -> suits(cab, times)).sorted(byPromise).forEach(chosen::add);
    while (chosen.size() < shifts.size() && cabs.size() < mostCabs) {
      chosen.add(add());
    }
    free.stream().sorted(byPromise.reversed()).forEach(chosen::add);
    List<Cab> inOrder = List.copyOf(chosen);
    for (int i = 0; i < shifts.size(); i++) {
      give(i < inOrder.size() ? inOrder.get(i) : add(), shifts.get(i));
    }
  }

  private static boolean suits(Cab cab, DriverShift shift) {
    return !cab.freeFrom.isAfter(shift.start())
        && !cab.nextPromise(shift.start()).isBefore(shift.end());
  }

  private void give(Cab cab, DriverShift shift) {
    cab.freeFrom = shift.end();
    assigned.add(shift.inCab(cab.number));
    if (shift.driver() != null) {
      lastByDriver.put(shift.driver(), cab);
    }
  }

  private Cab add() {
    Cab cab = new Cab(cabs.size());
    cabs.add(cab);
    return cab;
  }
}
