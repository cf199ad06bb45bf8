package org.taxidispatch.core.shifts.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.learning.travel.HourOfDay;

/** Fills one driver's week at a time from the open shifts, as a start for the integer programs. */
final class FirstFill {
  // What draws a driver to the day with most open places, and to a shift that is wholly open, in
  // the unit of DriverWeek's costs. The days come first, since nobody works twice on one.
  private static final double DAY_PULL = 100;
  private static final double SHIFT_PULL = 15;

  private record Offer(ShiftPlaces shift, double appeal) {}

  private record Choice(List<ShiftPlaces> shifts, int hours, double appeal) {}

  private FirstFill() {}

  /** Those who can work on the fewest days choose first. Each takes a fair part of the work. */
  static void all(List<DriverWeek> weeks, List<ShiftPlaces> planned) {
    double spareHours = weeks.stream().mapToDouble(FirstFill::spareHours).sum();
    List<DriverWeek> ordered = new ArrayList<>(weeks);
    ordered.sort(
        Comparator.comparing(DriverWeek::isNew).thenComparingInt(week -> week.allowed.size()));
    for (DriverWeek week : ordered) {
      double own = spareHours(week);
      int openHours = planned.stream().mapToInt(shift -> shift.open * shift.countedHours).sum();
      one(week, planned, openHours * own / Math.max(1, spareHours));
      spareHours -= own;
    }
  }

  /** Adds shifts around one start hour, until they reach so many hours or no more fit. */
  private static void one(DriverWeek week, List<ShiftPlaces> planned, double hours) {
    int[] openByDay = new int[week.hoursLeft.length];
    planned.forEach(shift -> openByDay[shift.day] += shift.open);
    double most = Arrays.stream(openByDay).max().orElse(0);
    List<Offer> offers =
        week.allowed.stream()
            .filter(shift -> shift.open > 0 && week.fits(shift))
            .map(
                shift ->
                    new Offer(
                        shift,
                        DAY_PULL * openByDay[shift.day] / most
                            + SHIFT_PULL * shift.open / shift.places))
            .toList();
    (week.isNew() ? IntStream.range(0, HourOfDay.COUNT) : IntStream.of(week.usualHour()))
        .mapToObj(hour -> around(hour, week, offers, hours))
        .max(Comparator.comparingInt(Choice::hours).thenComparingDouble(Choice::appeal))
        .orElseThrow()
        .shifts
        .forEach(week::take);
    week.findUsualHour();
  }

  private static Choice around(int hour, DriverWeek week, List<Offer> offers, double mostHours) {
    List<Offer> ranked = new ArrayList<>(offers.size());
    offers.forEach(
        offer -> ranked.add(new Offer(offer.shift, offer.appeal - week.cost(offer.shift, hour))));
    ranked.sort(Comparator.comparingDouble(offer -> -offer.appeal));
    List<ShiftPlaces> taken = new ArrayList<>();
    int hours = 0;
    double appeal = 0;
    for (Offer offer : ranked) {
      if (hours + offer.shift.countedHours / 2.0 <= mostHours && week.fits(offer.shift)) {
        week.take(offer.shift);
        taken.add(offer.shift);
        hours += offer.shift.countedHours;
        appeal += offer.appeal;
      }
    }
    week.giveBack(taken);
    return new Choice(taken, hours, appeal);
  }

  /** Roughly what a driver could still work. */
  private static double spareHours(DriverWeek week) {
    int[] longest = new int[week.hoursLeft.length];
    week.allowed.stream()
        .filter(week::fits)
        .forEach(shift -> longest[shift.day] = Math.max(longest[shift.day], shift.countedHours));
    return Math.min(Arrays.stream(longest).sum(), week.driver.maxHours() - week.hours());
  }
}
